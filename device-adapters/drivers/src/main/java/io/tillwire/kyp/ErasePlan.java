package io.tillwire.kyp;

import io.tillwire.device.DeviceException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * How a rectangle is erased on a terminal that erases whole lines: which, and what is printed
 * again.
 */
final class ErasePlan {
  /** Whether the line on either side is erased too, which the manual advises for a clean result. */
  enum Neighbours {
    KNOWN,
    ALWAYS,
    NEVER
  }

  final BitSet lines = new BitSet();
  final FaceText restore;

  /** The ends are exclusive. */
  ErasePlan(
      FaceGrid grid,
      FaceMemory face,
      int column,
      int endColumn,
      int line,
      int endLine,
      Neighbours neighbours)
      throws DeviceException {
    restore = new FaceText(grid.columns());
    lines.set(line, endLine);
    for (int each = line; each < endLine; each++) {
      Optional<String> text = face.line(each);
      if (!text.isPresent() && endColumn - column < grid.columns()) {
        throw DeviceException.refused(
            "The terminal erases whole lines, and what else line "
                + each
                + " shows is unknown; erase it from column 0 with a width of -1");
      }
      char[] kept = text.orElse("").toCharArray();
      Arrays.fill(kept, Math.min(column, kept.length), Math.min(endColumn, kept.length), ' ');
      restore.put(each, new String(kept));
    }
    for (int beside : new int[] {line - 1, endLine}) {
      Optional<String> text = face.line(beside);
      boolean wanted =
          neighbours == Neighbours.ALWAYS || (neighbours == Neighbours.KNOWN && text.isPresent());
      if (wanted && beside >= 0 && beside < grid.lines()) {
        lines.set(beside);
        restore.put(beside, text.orElse(""));
      }
    }
  }
}
