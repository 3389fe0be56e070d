package io.tillwire.jpos.display;

import io.tillwire.display.Display;
import io.tillwire.jpos.core.DeviceService;
import io.tillwire.jpos.core.ServiceContext;
import jpos.JposException;

/** Makes the display service for an entry. */
public final class DisplayServices {
  private DisplayServices() {}

  public static DeviceService create(ServiceContext context) throws JposException {
    return new DisplayService(context, context.driver(Display.class));
  }
}
