package io.tillwire.jpos.card;

import io.tillwire.config.Category;
import io.tillwire.jpos.core.DeviceService;
import io.tillwire.jpos.core.ServiceContext;
import io.tillwire.kyp.KypDevice;
import io.tillwire.kyp.KypSettings;
import jpos.JposConst;
import jpos.JposException;

/** Makes the card service for an entry. */
public final class CardServices {
  private CardServices() {}

  public static DeviceService create(ServiceContext context) throws JposException {
    Category category = context.category();
    if (category != Category.POINT_CARD_RW && !context.settings().get(KypSettings.RF_FITTED)) {
      throw new JposException(
          JposConst.JPOS_E_NOSERVICE,
          "jpos.xml entry \""
              + context.logicalName()
              + "\": "
              + category
              + " needs the MIFARE module, but rfFitted is false");
    }
    KypDevice device = context.driver(KypDevice.class);
    switch (category) {
      case POINT_CARD_RW:
        return new PointCardService(context, device);
      case SMART_CARD_RW:
        return new SmartCardService(context, device);
      case RFID_SCANNER:
        return new RfidService(context, device);
      default:
        return new MsrService(context, device);
    }
  }
}
