package io.tillwire.jpos.core;

import io.tillwire.device.Deadline;
import io.tillwire.device.Device;
import java.util.HashMap;
import java.util.Map;
import jpos.JposConst;
import jpos.JposException;

/**
 * Who holds each device in this JVM. A device is one category on one port, or on one socket there.
 */
final class Claims {
  private static final Map<String, Claims> OWNERS = new HashMap<>();

  private final String device;
  private boolean retired;

  /** One service's stake in its device. */
  Claims(ServiceContext context, Device driver) {
    device =
        context.category()
            + " on "
            + context.port().key()
            + driver.socket().map(socket -> ", " + socket).orElse("");
  }

  void acquire(int timeoutMillis) throws JposException {
    Deadline deadline = Deadline.after(timeoutMillis);
    synchronized (OWNERS) {
      while (!retired && isHeldByAnother()) {
        if (deadline.passed()) {
          throw new JposException(
              JposConst.JPOS_E_TIMEOUT,
              "Another control kept its claim of the " + device + " for " + timeoutMillis + " ms");
        }
        Waits.on(OWNERS, deadline);
      }
      if (retired) {
        throw new JposException(
            JposConst.JPOS_E_CLOSED, "The control was closed while it waited for the " + device);
      }
      OWNERS.put(device, this);
    }
  }

  boolean isHeldByAnother() {
    synchronized (OWNERS) {
      return OWNERS.getOrDefault(device, this) != this;
    }
  }

  void release() {
    synchronized (OWNERS) {
      OWNERS.remove(device, this);
      OWNERS.notifyAll();
    }
  }

  /** Ends a wait in {@link #acquire}, and refuses every later one. */
  void stopWaiting() {
    synchronized (OWNERS) {
      retired = true;
      OWNERS.notifyAll();
    }
  }
}
