package io.tillwire.sim.thermal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * What the head prints in one movement of the paper: a line, a symbol, a raster row, or nothing.
 */
final class Band {
  /** Placed from the band's own top. */
  final List<Mark> marks;

  /** The line as it reads; empty if it has no text. */
  final String text;

  final int heightDots;

  Band(List<? extends Mark> marks, String text, int heightDots) {
    this.marks = new ArrayList<>(marks);
    this.text = text;
    this.heightDots = heightDots;
  }

  static Band blank(int heightDots) {
    return new Band(Collections.emptyList(), "", heightDots);
  }
}
