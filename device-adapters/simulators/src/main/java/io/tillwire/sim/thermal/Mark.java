package io.tillwire.sim.thermal;

/** Something printed. Positions are in dots, from the top left of the printable area. */
public abstract class Mark {
  private final int x;
  private final int y;
  private final int width;
  private final int height;

  Mark(int x, int y, int width, int height) {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
  }

  public final int x() {
    return x;
  }

  public final int y() {
    return y;
  }

  public final int width() {
    return width;
  }

  public final int height() {
    return height;
  }

  abstract Mark at(int left, int top);

  /** Whether a dot is black, counted from the mark's own corner. */
  abstract boolean ink(int across, int down);

  final int bottom() {
    return y + height;
  }
}
