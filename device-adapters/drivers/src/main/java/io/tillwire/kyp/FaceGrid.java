package io.tillwire.kyp;

import io.tillwire.device.DeviceException;
import java.util.List;
import java.util.OptionalInt;

/** The character cells of a card's face. */
public final class FaceGrid {
  private final FontSize font;
  private final int columns;

  FaceGrid(FontSize font, boolean margins) {
    this.font = font;
    columns = margins ? font.columnsWithMargins : font.columns;
  }

  public int lines() {
    return font.lines;
  }

  public int columns() {
    return columns;
  }

  public int cellWidthDots() {
    return font.widthDots;
  }

  public int cellHeightDots() {
    return font.heightDots;
  }

  /** Places rows of text from a line down, refusing what the face cannot hold. */
  public FaceText place(int firstLine, List<String> rows) throws DeviceException {
    if (firstLine < 0 || firstLine >= lines()) {
      throw DeviceException.refused(
          "The card has no line " + firstLine + "; allowed: 0 to " + (lines() - 1));
    }
    FaceText text = new FaceText(columns);
    for (int i = 0; i < rows.size(); i++) {
      String row = rows.get(i);
      OptionalInt foreign = row.codePoints().filter(each -> each < ' ' || each > '~').findFirst();
      if (foreign.isPresent()) {
        throw DeviceException.refused(
            String.format(
                "The terminal prints only ASCII, and the text holds U+%04X", foreign.getAsInt()));
      }
      if (!row.trim().isEmpty() && (firstLine + i >= lines() || row.length() > columns)) {
        throw DeviceException.refused(
            "The text does not fit from line "
                + firstLine
                + " of a card with "
                + lines()
                + " lines of "
                + columns
                + " characters");
      }
      if (firstLine + i < lines()) {
        text.put(firstLine + i, row);
      }
    }
    return text;
  }
}
