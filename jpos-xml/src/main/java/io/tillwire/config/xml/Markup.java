package io.tillwire.config.xml;

/** What XML lets a value hold, and how to write it. */
public final class Markup {
  private Markup() {}

  public static boolean isAllowed(int codePoint) {
    return codePoint == '\t'
        || codePoint == '\n'
        || codePoint == '\r'
        || (codePoint >= ' ' && codePoint < 0xD800)
        || (codePoint >= 0xE000 && codePoint != 0xFFFE && codePoint != 0xFFFF);
  }

  /** The text of a double-quoted attribute that reads back as exactly this value. */
  public static String escape(String value) {
    return value
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("\t", "&#9;")
        .replace("\n", "&#10;")
        .replace("\r", "&#13;");
  }

  static String ascii(String xml) {
    StringBuilder ascii = new StringBuilder();
    xml.codePoints()
        .forEach(c -> ascii.append(c < 0x7F ? String.valueOf((char) c) : "&#" + c + ";"));
    return ascii.toString();
  }
}
