package io.tillwire.config.xml;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Expands character references, and entities whose text is in the file itself. */
final class References {
  private static final int MAX_EXPANDED_CHARS = 1_000_000;
  private static final int MAX_NESTING = 8;
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:(#[0-9]{1,10}|#x\\p{XDigit}{1,8}|[\\p{L}_][\\p{L}0-9_.-]{0,63});)?");
  private static final List<String> PREDEFINED = Arrays.asList("amp", "lt", "gt", "quot", "apos");
  private static final String PREDEFINED_CHARS = "&<>\"'";

  private final Source source;
  private final Map<String, String> entities = new HashMap<>();
  private int expandedChars;

  References(Source source) {
    this.source = source;
  }

  void declare(String name, String text) {
    entities.putIfAbsent(name, text);
  }

  /** An attribute's value or an element's text, with line ends and tabs as spaces. */
  String value(int start, int end) throws IOException {
    return expand(source.text(start, end), start, 0);
  }

  private String expand(String raw, int index, int nesting) throws IOException {
    String text = raw.replace("\r\n", " ").replace('\r', ' ').replace('\n', ' ').replace('\t', ' ');
    StringBuilder expanded = new StringBuilder();
    Matcher reference = REFERENCE.matcher(text);
    int done = 0;
    while (reference.find()) {
      String name = reference.group(1);
      String meaning = name == null ? null : meaning(name, index, nesting);
      if (meaning == null) {
        source.flaw(
            index,
            name == null
                ? "a bare & must be written &amp;"
                : "a reference (&...;) names no allowed character and no entity whose text is in this file; if it is plain text, write & as &amp;");
      }
      expanded
          .append(text, done, reference.start())
          .append(meaning == null ? reference.group() : meaning);
      done = reference.end();
    }
    return expanded.append(text, done, text.length()).toString();
  }

  private @Nullable String meaning(String name, int index, int nesting) throws IOException {
    if (name.startsWith("#")) {
      long code =
          name.startsWith("#x")
              ? Long.parseLong(name.substring(2), 16)
              : Long.parseLong(name.substring(1));
      return code <= Character.MAX_CODE_POINT && Markup.isAllowed((int) code)
          ? new String(Character.toChars((int) code))
          : null;
    }
    if (PREDEFINED.contains(name)) {
      return String.valueOf(PREDEFINED_CHARS.charAt(PREDEFINED.indexOf(name)));
    }
    String text = entities.get(name);
    if (text == null) {
      return null;
    }
    expandedChars += text.length() + 1;
    if (nesting == MAX_NESTING || expandedChars > MAX_EXPANDED_CHARS) {
      throw new IOException(
          "at line "
              + source.line(index)
              + " its entities pass the limit of "
              + MAX_NESTING
              + " levels or "
              + MAX_EXPANDED_CHARS
              + " characters");
    }
    return expand(text, index, nesting + 1);
  }
}
