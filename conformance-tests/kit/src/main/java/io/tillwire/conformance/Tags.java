package io.tillwire.conformance;

import jpos.JposException;
import jpos.RFIDScannerConst;
import jpos.events.DataEvent;
import jpos.events.ErrorEvent;

/** The RFID calls that several checks share. No password is ever sent. */
final class Tags {
  static final int SHORT_WAIT_MILLIS = 50;

  private Tags() {}

  /** An ID that no test tag is likely to have. */
  static byte[] absentId() {
    return new byte[] {0x7E, 0x57, 0x7E, 0x57};
  }

  static void readAny(Control scanner, int command, int timeoutMillis) throws JposException {
    scanner.call("readTags", command, new byte[1], new byte[1], 0, 4, timeoutMillis, new byte[0]);
  }

  static void readAbsentTag(Control scanner) throws JposException {
    scanner.call(
        "readTags",
        RFIDScannerConst.RFID_RT_ID,
        absentId(),
        new byte[] {-1, -1, -1, -1},
        0,
        0,
        SHORT_WAIT_MILLIS,
        new byte[0]);
  }

  static void writeToAbsentTag(Control scanner) throws JposException {
    scanner.call("writeTagData", absentId(), new byte[1], 0, SHORT_WAIT_MILLIS, new byte[0]);
  }

  /** Reads the tag that is there and delivers its DataEvent. */
  static void load(Checks<?> check, Control scanner, int command) throws JposException {
    scanner.set("DataEventEnabled", true);
    readAny(scanner, command, check.waitMillis());
    Events events = scanner.events();
    if (check.trial.waitUntil(() -> events.holds(DataEvent.class) || events.holds(ErrorEvent.class))
        && command != RFIDScannerConst.RFID_RT_ID
        && !events.holds(DataEvent.class)) {
      throw Verdict.skip("The tag's user data cannot be read without a password.");
    }
    events.next(DataEvent.class);
  }

  static byte[] bytes(Control control, String property) throws JposException {
    Object value = control.get(property);
    return value == null ? new byte[0] : (byte[]) value;
  }
}
