package io.tillwire.port;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Paths;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A parsed {@code portName}. */
public final class PortName {
  static final String FORMS =
      "a serial port (COM3, /dev/ttyUSB0), tcp:HOST:PORT, file:PATH or sim:NAME";
  private static final Pattern ADDRESS =
      Pattern.compile("(\\[[^\\]\\s]+]|[^:\\s/]+)(?::([0-9]{1,5}))?");
  private static final int RAW_PRINT_PORT = 9100;

  /** How the device is attached. */
  public enum Kind {
    SERIAL,
    TCP,
    FILE,
    SIM
  }

  private final Kind kind;
  private final String target;
  private final int tcpPort;

  private PortName(Kind kind, String target, int tcpPort) {
    if (target.isEmpty() || target.indexOf(0) >= 0) {
      throw new IllegalArgumentException(FORMS);
    }
    this.kind = kind;
    this.target = target;
    this.tcpPort = tcpPort;
  }

  /** Throws IllegalArgumentException if the text has none of the forms. */
  public static PortName parse(String text) {
    int colon = text.indexOf(':');
    String rest = text.substring(colon + 1).trim();
    switch (colon < 0 ? "" : text.substring(0, colon).trim().toLowerCase(Locale.ROOT)) {
      case "tcp":
        return tcp(rest);
      case "file":
        return new PortName(Kind.FILE, rest, 0);
      case "sim":
        return new PortName(Kind.SIM, rest, 0);
      default:
        if (text.matches("(?i)COM[0-9]+:?")) {
          return new PortName(Kind.SERIAL, text.toUpperCase(Locale.ROOT).replace(":", ""), 0);
        }
        // A colon is at home in /dev/serial/by-path, but before any slash it is a misspelt scheme.
        if (colon >= 0 && !text.startsWith("/")) {
          throw new IllegalArgumentException(FORMS);
        }
        return new PortName(Kind.SERIAL, text, 0);
    }
  }

  private static PortName tcp(String address) {
    Matcher parts = ADDRESS.matcher(address);
    if (parts.matches()) {
      int port = parts.group(2) == null ? RAW_PRINT_PORT : Integer.parseInt(parts.group(2));
      if (port >= 1 && port <= 65_535) {
        return new PortName(Kind.TCP, parts.group(1).toLowerCase(Locale.ROOT), port);
      }
    }
    throw new IllegalArgumentException(FORMS);
  }

  public Kind kind() {
    return kind;
  }

  /** The path, host or simulator name. */
  public String target() {
    return target;
  }

  int tcpPort() {
    return tcpPort;
  }

  /** Equal for two names of one port, such as a device node and a symbolic link to it. */
  public String key() {
    if (kind == Kind.SERIAL && target.startsWith("/")) {
      try {
        return Paths.get(target).toRealPath().toString();
      } catch (IOException | InvalidPathException absent) {
        return target;
      }
    }
    return toString();
  }

  @Override
  public String toString() {
    if (kind == Kind.SERIAL) {
      return target;
    }
    return kind.name().toLowerCase(Locale.ROOT)
        + ":"
        + target
        + (kind == Kind.TCP ? ":" + tcpPort : "");
  }
}
