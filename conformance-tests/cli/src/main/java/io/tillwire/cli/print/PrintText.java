package io.tillwire.cli.print;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file's text as the data of {@code printNormal} calls. */
final class PrintText {
  private static final Pattern TYPED_ESCAPE = Pattern.compile("\\\\(e|033|x1[bB]|u001[bB])\\|");
  private static final Pattern FINAL_CUT =
      Pattern.compile("(\\e\\|[0-9]*[fs]?P)(\\e\\|N|\\s){0,99}\\z");

  /** A sequence with a count, whose payload may hold line ends that are data, or a line end. */
  private static final Pattern PAYLOAD_OR_LINE_END =
      Pattern.compile("\\e\\|\\*?([0-9]{1,7})(?:E|R|dL)|\r{0,2}\n|\r");

  /** Each with its line feed, but for a cut at the very end. */
  private final List<String> lines = new ArrayList<>();

  private final boolean endsWithCut;

  PrintText(String file, boolean literal) {
    String text = literal ? file : TYPED_ESCAPE.matcher(file).replaceAll("\u001b|");
    Matcher cut = FINAL_CUT.matcher(text);
    endsWithCut = cut.find();
    // A line end after the last cut would start the next receipt.
    text = endsWithCut ? text.substring(0, cut.end(1)) : text;
    Matcher next = PAYLOAD_OR_LINE_END.matcher(text);
    int start = 0;
    int at = 0;
    while (next.find(at)) {
      int from = at;
      at = next.end();
      if (next.group(1) != null) {
        at = Math.min(text.length(), at + Integer.parseInt(next.group(1)));
      } else {
        lines.add(
            text.substring(start, literal ? next.start() : visibleEnd(text, from, next.start()))
                + "\n");
        start = at;
      }
    }
    if (start < text.length()) {
      lines.add(
          text.substring(start, literal ? text.length() : visibleEnd(text, at, text.length()))
              + (endsWithCut ? "" : "\n"));
    }
  }

  /** Blanks at a line's end do not show in an editor, yet would move aligned text or wrap. */
  private static int visibleEnd(String text, int from, int lineEnd) {
    int end = lineEnd;
    while (end > from && (text.charAt(end - 1) == ' ' || text.charAt(end - 1) == '\t')) {
      end--;
    }
    return end;
  }

  List<String> calls(boolean lineByLine) {
    return lineByLine ? lines : Collections.singletonList(String.join("", lines));
  }

  boolean endsWithCut() {
    return endsWithCut;
  }
}
