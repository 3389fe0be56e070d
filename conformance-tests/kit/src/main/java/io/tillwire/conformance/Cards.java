package io.tillwire.conformance;

import jpos.JposConst;
import jpos.JposException;

/** Takes a card into a point card or smart card reader, and hands it back. */
final class Cards {
  private Cards() {}

  static void takeIn(Checks<?> check, Control reader) throws JposException {
    check.trial.needHand(HandAction.INSERT_CARD);
    if (Checks.tolerating(() -> reader.call("beginInsertion", 0), JposConst.JPOS_E_TIMEOUT)) {
      check.trial.owe(HandAction.TAKE_CARD);
    } else {
      check.trial.hand(HandAction.INSERT_CARD);
      reader.call("beginInsertion", check.waitMillis());
    }
    ejectAtTheEnd(check, reader);
    reader.call("endInsertion");
  }

  static void ejectAtTheEnd(Checks<?> check, Control reader) {
    check.trial.tidyUp(
        () -> {
          if (reader.getState() != JposConst.JPOS_S_CLOSED) {
            if (!reader.getClaimed()) {
              reader.claim(check.waitMillis());
            }
            if (!reader.getDeviceEnabled()) {
              reader.setDeviceEnabled(true);
            }
            reader.call("clearOutput");
            Checks.tolerating(() -> reader.call("beginRemoval", 0), JposConst.JPOS_E_TIMEOUT);
          }
        });
  }

  static void handBack(Checks<?> check, Control reader) throws JposException {
    boolean gone =
        Checks.tolerating(() -> reader.call("beginRemoval", 0), JposConst.JPOS_E_TIMEOUT);
    check.trial.hand(HandAction.TAKE_CARD);
    if (!gone) {
      reader.call("beginRemoval", check.waitMillis());
    }
    reader.call("endRemoval");
  }
}
