package io.tillwire.port;

import java.util.List;
import java.util.logging.Logger;

/** Logs one exchange's bytes for the {@code trace} setting. */
final class WireTrace {
  private static final Logger LOG = Logger.getLogger("io.tillwire.trace");
  private static final char[] DIGITS = "0123456789ABCDEF".toCharArray();

  private final PortName port;
  private final boolean enabled;
  private boolean hidden;

  WireTrace(PortName port, boolean enabled) {
    this.port = port;
    this.enabled = enabled;
  }

  void sent(List<Command> commands) {
    if (enabled) {
      for (Command command : commands) {
        hidden |= command.isSecret();
        LOG.info(port + " > " + command);
      }
    }
  }

  void received(byte[] buffer, int count) {
    if (enabled && count > 0) {
      LOG.info(port + " < " + (hidden ? count + " bytes (hidden)" : hex(buffer, count)));
    }
  }

  static String hex(byte[] bytes, int count) {
    StringBuilder text = new StringBuilder(count * 3);
    for (int i = 0; i < count; i++) {
      text.append(i == 0 ? "" : " ")
          .append(DIGITS[(bytes[i] >> 4) & 15])
          .append(DIGITS[bytes[i] & 15]);
    }
    return text.toString();
  }
}
