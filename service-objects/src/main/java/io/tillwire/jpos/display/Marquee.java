package io.tillwire.jpos.display;

import io.tillwire.jpos.core.Errors;
import jpos.JposException;
import jpos.LineDisplayConst;

/** One window's marquee: its properties, and the frames of a pass. */
final class Marquee {
  /** A wait of 0 would spin, and a row takes longer than this on the wire. */
  private static final int MIN_WAIT_MILLIS = 20;

  int format = LineDisplayConst.DISP_MF_WALK;
  int unitWaitMillis;
  int repeatWaitMillis;

  private final Window window;
  private int type = LineDisplayConst.DISP_MT_NONE;
  private int unitsShown;

  Marquee(Window window) {
    this.window = window;
  }

  int type() {
    return type;
  }

  boolean isOn() {
    return type != LineDisplayConst.DISP_MT_NONE && type != LineDisplayConst.DISP_MT_INIT;
  }

  void setType(int value) throws JposException {
    Errors.require(
        value >= LineDisplayConst.DISP_MT_NONE && value <= LineDisplayConst.DISP_MT_INIT,
        "MarqueeType has no value " + value);
    boolean across = isAcross(value);
    Errors.require(
        value == LineDisplayConst.DISP_MT_NONE
            || value == LineDisplayConst.DISP_MT_INIT
            || window.length(across) > window.viewLength(across),
        "This marquee needs a window that is "
            + (across ? "wider" : "taller")
            + " than its viewport; make one with createWindow");
    type = value;
    unitsShown = 0;
  }

  private static boolean isAcross(int direction) {
    return direction == LineDisplayConst.DISP_MT_LEFT
        || direction == LineDisplayConst.DISP_MT_RIGHT;
  }

  /** Brings one more row or column into view, and returns the wait before the next. */
  int step(Grid screen) {
    boolean across = isAcross(type);
    boolean backwards =
        type == LineDisplayConst.DISP_MT_RIGHT || type == LineDisplayConst.DISP_MT_DOWN;
    int length = window.length(across);
    int view = window.viewLength(across);
    unitsShown = unitsShown % length + 1;
    boolean placing = format == LineDisplayConst.DISP_MF_PLACE && unitsShown < view;
    int offset = placing ? 0 : unitsShown - view;
    window.moveView(across, backwards ? length - view - offset : offset);
    window.drawPart(screen, across, placing ? unitsShown : view, backwards);
    return Math.max(
        MIN_WAIT_MILLIS,
        unitsShown == length ? Math.max(unitWaitMillis, repeatWaitMillis) : unitWaitMillis);
  }
}
