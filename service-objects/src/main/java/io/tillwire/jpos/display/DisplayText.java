package io.tillwire.jpos.display;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reduces an application's string to characters that take up cells, CR and LF. */
final class DisplayText {
  /**
   * A sequence of UnifiedPOS. A star, E or R means that the number counts characters that follow.
   */
  private static final Pattern SEQUENCE =
      Pattern.compile("\u001B\\|([!*]?)([0-9]{0,9})[a-z]*([A-Z])");

  private DisplayText() {}

  /** Escape sequences and other control characters are dropped; a tab is a blank. */
  static String clean(String data, UnaryOperator<String> showable) {
    StringBuilder cleaned = new StringBuilder();
    StringBuilder run = new StringBuilder();
    Matcher sequence = SEQUENCE.matcher(data);
    int index = 0;
    while (index < data.length()) {
      char character = data.charAt(index);
      if (character == '\u001B' && sequence.region(index, data.length()).lookingAt()) {
        index = sequence.end() + payloadLength(sequence);
        continue;
      }
      index++;
      if (character == '\r' || character == '\n') {
        cleaned.append(showable.apply(run.toString())).append(character);
        run.setLength(0);
      } else if (character >= ' ' || character == '\t') {
        run.append(character == '\t' ? ' ' : character);
      }
    }
    return cleaned.append(showable.apply(run.toString())).toString();
  }

  private static int payloadLength(Matcher sequence) {
    boolean counted = sequence.group(1).equals("*") || "ER".contains(sequence.group(3));
    return counted && !sequence.group(2).isEmpty() ? Integer.parseInt(sequence.group(2)) : 0;
  }
}
