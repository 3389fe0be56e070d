package io.tillwire.sim.thermal;

import java.util.ArrayList;
import java.util.List;

/** The commands for character style, position and user glyphs that need more than a line. */
final class TextCommands {
  private final Machine machine;

  TextCommands(Machine machine) {
    this.machine = machine;
  }

  /** ESC !. */
  void printMode(int bits) {
    TextStyle style = machine.modes.style;
    style.small = (bits & 0x01) != 0;
    style.bold = (bits & 0x08) != 0;
    style.heightScale = (bits & 0x10) != 0 ? 2 : 1;
    style.widthScale = (bits & 0x20) != 0 ? 2 : 1;
    style.underlineDots = (bits & 0x80) != 0 ? 1 : 0;
  }

  /** GS !. */
  void size(Frame command) {
    int width = Violation.inRange("the width", (command.at(2) >> 4) + 1, 1, 8);
    machine.modes.style.heightScale =
        Violation.inRange("the height", (command.at(2) & 15) + 1, 1, 8);
    machine.modes.style.widthScale = width;
  }

  /** GS L. */
  void leftMargin(Frame command) {
    machine.requireLineStart();
    machine.modes.leftMarginDots =
        Violation.inRange("the margin", command.word(2), 0, machine.model.widthDots - 1);
  }

  void moveTo(int dots) {
    machine.moveTo(Violation.inRange("the position", dots, 0, machine.areaDots() - 1));
  }

  /** ESC D. */
  void tabStops(Frame command, int maxCount, int maxStop, int unitDots) {
    List<Integer> stops = new ArrayList<>();
    for (int index = 2; index < command.bytes.length - 1; index++) {
      stops.add(command.ranged(index, "a tab stop", 1, maxStop) * unitDots);
    }
    Violation.inRange("the number of tab stops", stops.size(), 0, maxCount);
    machine.modes.tabStopsDots = stops;
  }

  /** HT. Returns false if there is no stop ahead. */
  boolean tab() {
    for (int stop : machine.modes.tabStopsDots) {
      if (stop > machine.positionDots()) {
        machine.moveTo(Math.min(stop, machine.areaDots()));
        return true;
      }
    }
    return false;
  }

  /** ESC &amp;. Glyphs share their memory with the downloaded image. */
  void defineGlyphs(Frame command) {
    Modes modes = machine.modes;
    boolean shortCell = modes.style.small && machine.model == Model.KP628E;
    int columnBytes = command.ranged(2, "y", shortCell ? 2 : 3, shortCell ? 2 : 3);
    int maxColumns = shortCell ? 6 : modes.style.fontWidth(false);
    int first = command.ranged(3, "the first code", 32, 126);
    int last = command.ranged(4, "the last code", first, 126);
    int index = 5;
    for (int code = first; code <= last; code++) {
      int columns = command.ranged(index, "a glyph's width", 0, maxColumns);
      byte[] data = command.slice(index + 1, columns * columnBytes);
      modes.userGlyphs.put(modes.glyphKey(code), Dots.ofColumns(data, columns, columnBytes));
      index += 1 + data.length;
    }
    modes.downloadedImage = null;
  }

  /** ESC ?. */
  void dropGlyph(Frame command) {
    machine.modes.userGlyphs.remove(machine.modes.glyphKey(command.ranged(2, "n", 32, 126)));
  }
}
