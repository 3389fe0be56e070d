package io.tillwire.jpos.printer;

import io.tillwire.print.Element;
import io.tillwire.print.Feed;
import io.tillwire.print.Page;
import io.tillwire.print.Picture;
import io.tillwire.print.Rotation;
import io.tillwire.print.StationAbilities;
import io.tillwire.print.TextLine;
import io.tillwire.print.layout.Row;
import io.tillwire.print.layout.TextLayout;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import jpos.JposException;
import jpos.POSPrinterConst;
import org.jspecify.annotations.Nullable;

/** One station's page: its print area, direction and position, and the blocks composed so far. */
final class PageMode {
  private static final int MAX_BLOCKS = 10_000;

  private final StationAbilities station;
  private final List<Page.Block> blocks = new ArrayList<>();
  private @Nullable Rectangle area;
  private int direction = POSPrinterConst.PTR_PD_LEFT_TO_RIGHT;
  private Point position = new Point();
  private Canvas canvas = new Canvas();
  private int minHeightDots;
  private volatile boolean active;

  PageMode(StationAbilities station) {
    this.station = station;
  }

  boolean isActive() {
    return active;
  }

  boolean isSideways() {
    return active && rotation().isSideways();
  }

  Rectangle wholePage() {
    return new Rectangle(station.widthDots(), station.pageHeightDots());
  }

  Rectangle area() {
    return area == null ? wholePage() : area;
  }

  int direction() {
    return direction;
  }

  Point position() {
    return position;
  }

  private Rotation rotation() {
    switch (direction) {
      case POSPrinterConst.PTR_PD_BOTTOM_TO_TOP:
        return Rotation.LEFT;
      case POSPrinterConst.PTR_PD_RIGHT_TO_LEFT:
        return Rotation.UPSIDE_DOWN;
      case POSPrinterConst.PTR_PD_TOP_TO_BOTTOM:
        return Rotation.RIGHT;
      default:
        return Rotation.NONE;
    }
  }

  void enter() {
    active = true;
  }

  void leave() {
    if (active) {
      active = false;
      blocks.clear();
      canvas = new Canvas();
      minHeightDots = 0;
      area = null;
      direction = POSPrinterConst.PTR_PD_LEFT_TO_RIGHT;
      position = new Point();
    }
  }

  /** An area with no size is the whole page. */
  void setArea(Rectangle to) {
    area = to.isEmpty() ? null : to;
    position = new Point();
  }

  void setDirection(int to) {
    direction = to;
    position = new Point();
  }

  void moveTo(int x, int y) {
    position = new Point(x, y);
  }

  /** Draws at the position and moves on, to the next line unless the last line has had no feed. */
  void add(List<Element> elements, boolean lastLineOpen) throws JposException {
    Limits.require(blocks.size() + 1L, MAX_BLOCKS, "print calls in one page");
    canvas.add(elements);
    List<Element> drawn = canvas.takeDrawn();
    if (!drawn.isEmpty()) {
      Page.Block block = new Page.Block(area(), rotation(), position, drawn);
      blocks.add(block);
      minHeightDots = Math.max(minHeightDots, area == null ? 0 : area.y + area.height);
      List<Element> ended = lastLineOpen ? drawn.subList(0, drawn.size() - 1) : drawn;
      if (!ended.isEmpty()) {
        position = new Point(0, position.y + heightDots(ended));
      }
    }
  }

  private int heightDots(List<Element> elements) throws JposException {
    TextLayout layout =
        new TextLayout(rotation().isSideways() ? area().height : area().width, false);
    int height = 0;
    for (Element element : elements) {
      if (element instanceof TextLine) {
        TextLine line = (TextLine) element;
        height +=
            layout.rows(line, station.fontFor(line.format().columns())).stream()
                .mapToInt(Row::pitchDots)
                .sum();
      } else if (element instanceof Feed) {
        height += ((Feed) element).dots();
      } else if (element instanceof Picture) {
        height += ((Picture) element).bitmap().height();
      }
    }
    return height;
  }

  void clearArea() throws JposException {
    Limits.require(blocks.size() + 1L, MAX_BLOCKS, "print calls in one page");
    blocks.add(Page.Block.eraser(area()));
  }

  /** A page with only these elements, at the present position. */
  Page holding(List<Element> elements) {
    return new Page(
        Collections.singletonList(new Page.Block(area(), rotation(), position, elements)), 0);
  }

  List<Element> compose() {
    return canvas.finish(
        blocks.isEmpty() ? Optional.empty() : Optional.of(new Page(blocks, minHeightDots)));
  }
}
