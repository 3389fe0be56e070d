package io.tillwire.jpos.card;

import io.tillwire.jpos.core.DeviceService;
import io.tillwire.jpos.core.ServiceContext;
import jpos.JposConst;
import jpos.JposException;

/** Makes the card service for an entry. */
public final class CardServices {
  private CardServices() {}

  public static DeviceService create(ServiceContext context) throws JposException {
    throw new JposException(
        JposConst.JPOS_E_NOSERVICE, "There is no " + context.category() + " service yet");
  }
}
