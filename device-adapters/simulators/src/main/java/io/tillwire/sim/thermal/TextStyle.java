package io.tillwire.sim.thermal;

/** How characters are printed. It is changed only while it is the printer's current style. */
final class TextStyle {
  boolean small;
  boolean bold;
  boolean reverse;
  boolean rotated;
  boolean upsideDown;
  int underlineDots;
  int widthScale = 1;
  int heightScale = 1;
  int spacingDots;

  TextStyle copy() {
    TextStyle copy = new TextStyle();
    copy.small = small;
    copy.bold = bold;
    copy.reverse = reverse;
    copy.rotated = rotated;
    copy.upsideDown = upsideDown;
    copy.underlineDots = underlineDots;
    copy.widthScale = widthScale;
    copy.heightScale = heightScale;
    copy.spacingDots = spacingDots;
    return copy;
  }

  boolean looksLike(TextStyle other) {
    return small == other.small
        && bold == other.bold
        && reverse == other.reverse
        && rotated == other.rotated
        && upsideDown == other.upsideDown
        && underlineDots == other.underlineDots
        && widthScale == other.widthScale
        && heightScale == other.heightScale
        && spacingDots == other.spacingDots;
  }

  /** Chinese characters come in one size only, 24 by 24. */
  int fontWidth(boolean wide) {
    return wide ? 24 : small ? 9 : 12;
  }

  int fontHeight(boolean wide) {
    return small && !wide ? 17 : 24;
  }

  int cellWidth(boolean wide) {
    return (rotated ? fontHeight(wide) * heightScale : fontWidth(wide) * widthScale)
        + spacingDots * widthScale;
  }

  int cellHeight(boolean wide) {
    return rotated ? fontWidth(wide) * widthScale : fontHeight(wide) * heightScale;
  }
}
