package io.tillwire.kyp;

import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Text that is known to fit the face, by line. */
public final class FaceText {
  /**
   * The first lines of the pieces that the terminal has confirmed, so that a retry goes on after
   * them.
   */
  final Set<Integer> printed = new HashSet<>();

  private final int columns;
  private final TreeMap<Integer, String> rows = new TreeMap<>();

  FaceText(int columns) {
    this.columns = columns;
  }

  void put(int line, String row) {
    rows.put(line, row.replaceFirst(" +$", ""));
  }

  /** Blank rows included. */
  java.util.NavigableMap<Integer, String> rows() {
    return rows;
  }

  /**
   * The data of each P10, by its first line. A piece ends after a full line, because the manual
   * does not say whether a CR there would skip one more.
   */
  Map<Integer, String> pieces() {
    Map<Integer, String> pieces = new TreeMap<>();
    StringBuilder piece = new StringBuilder();
    int first = 0;
    int last = 0;
    boolean open = false;
    for (Map.Entry<Integer, String> entry : rows.entrySet()) {
      int line = entry.getKey();
      String row = entry.getValue();
      if (row.isEmpty()) {
        continue;
      }
      if (open && piece.length() + (line - last) + row.length() <= Terminal.MAX_PRINT_BYTES) {
        piece.append(String.join("", Collections.nCopies(line - last, "\r")));
      } else {
        piece.setLength(0);
        first = line;
      }
      pieces.put(first, piece.append(row).toString());
      last = line;
      open = row.length() < columns;
    }
    return pieces;
  }
}
