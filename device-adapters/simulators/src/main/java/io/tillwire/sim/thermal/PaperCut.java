package io.tillwire.sim.thermal;

/** Where the blade went through the paper. */
public final class PaperCut {
  private final int y;
  private final boolean full;

  PaperCut(int y, boolean full) {
    this.y = y;
    this.full = full;
  }

  /** Dots from the top of the paper; negative for a cut in the blank lead before the first line. */
  public int y() {
    return y;
  }

  public boolean isFull() {
    return full;
  }

  @Override
  public String toString() {
    return (full ? "full" : "partial") + " cut at " + y;
  }
}
