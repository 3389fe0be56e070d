package io.tillwire.kyp;

/** The fonts that DIP switch SW1 chooses between. The terminal cannot be asked which is set. */
enum FontSize {
  SMALL(32, 32, 28, 17, 19),
  NARROW(48, 24, 19, 22, 26),
  LARGE(64, 32, 14, 17, 19);

  final int heightDots;
  final int widthDots;
  final int lines;
  final int columnsWithMargins;
  final int columns;

  FontSize(int heightDots, int widthDots, int lines, int columnsWithMargins, int columns) {
    this.heightDots = heightDots;
    this.widthDots = widthDots;
    this.lines = lines;
    this.columnsWithMargins = columnsWithMargins;
    this.columns = columns;
  }

  @Override
  public String toString() {
    return heightDots + "x" + widthDots;
  }
}
