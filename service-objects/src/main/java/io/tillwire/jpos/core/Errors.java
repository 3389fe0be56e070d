package io.tillwire.jpos.core;

import io.tillwire.device.DeviceException;
import io.tillwire.device.Fault;
import jpos.JposConst;
import jpos.JposException;
import jpos.POSPrinterConst;
import org.jspecify.annotations.Nullable;

/** Makes JposExceptions, and translates drivers' faults into them. */
public final class Errors {
  private Errors() {}

  public static JposException illegal(String message) {
    return new JposException(JposConst.JPOS_E_ILLEGAL, message);
  }

  public static JposException failure(String message) {
    return new JposException(JposConst.JPOS_E_FAILURE, message);
  }

  public static JposException extended(int code, String message) {
    return new JposException(JposConst.JPOS_E_EXTENDED, code, message);
  }

  /** Throws {@code E_ILLEGAL} unless the condition holds. */
  public static void require(boolean condition, String message) throws JposException {
    if (!condition) {
      throw illegal(message);
    }
  }

  /** The stock controls pass null arguments on. */
  public static <T> T given(@Nullable T argument, String name) throws JposException {
    if (argument == null) {
      throw illegal(name + " is null");
    }
    return argument;
  }

  public static void requireTimeout(int timeoutMillis) throws JposException {
    require(
        timeoutMillis >= JposConst.JPOS_FOREVER,
        "The timeout " + timeoutMillis + " is below -1 (JPOS_FOREVER)");
  }

  /** Whether the device may have done the work, so that a repeat could double it. */
  public static boolean isOutcomeUnknown(JposException error) {
    Exception cause = error.getOrigException();
    return cause instanceof DeviceException && ((DeviceException) cause).outcomeUnknown();
  }

  public static JposException from(DeviceException error) {
    int extended = extendedCode(error.fault());
    return new JposException(
        extended == 0 ? code(error.fault()) : JposConst.JPOS_E_EXTENDED,
        extended,
        error.getMessage(),
        error);
  }

  private static int code(Fault fault) {
    switch (fault) {
      case UNREACHABLE:
        return JposConst.JPOS_E_NOHARDWARE;
      case TIMEOUT:
        return JposConst.JPOS_E_TIMEOUT;
      case OFFLINE:
        return JposConst.JPOS_E_OFFLINE;
      case REFUSED:
        return JposConst.JPOS_E_ILLEGAL;
      case BUSY:
        return JposConst.JPOS_E_BUSY;
      default:
        return JposConst.JPOS_E_FAILURE;
    }
  }

  private static int extendedCode(Fault fault) {
    switch (fault) {
      case COVER_OPEN:
        return POSPrinterConst.JPOS_EPTR_COVER_OPEN;
      case RECEIPT_EMPTY:
        return POSPrinterConst.JPOS_EPTR_REC_EMPTY;
      case JOURNAL_EMPTY:
        return POSPrinterConst.JPOS_EPTR_JRN_EMPTY;
      case SLIP_EMPTY:
        return POSPrinterConst.JPOS_EPTR_SLP_EMPTY;
      case SLIP_PRESENT:
        return POSPrinterConst.JPOS_EPTR_SLP_FORM;
      case IMAGE_TOO_BIG:
        return POSPrinterConst.JPOS_EPTR_TOOBIG;
      case IMAGE_FORMAT:
        return POSPrinterConst.JPOS_EPTR_BADFORMAT;
      default:
        return 0;
    }
  }
}
