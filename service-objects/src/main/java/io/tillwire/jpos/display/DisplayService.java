package io.tillwire.jpos.display;

import io.tillwire.device.Deadline;
import io.tillwire.device.Workers;
import io.tillwire.display.Display;
import io.tillwire.jpos.core.Errors;
import io.tillwire.jpos.core.ServiceContext;
import io.tillwire.jpos.core.Waits;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.function.ToIntFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import jpos.JposConst;
import jpos.JposException;
import jpos.LineDisplayConst;
import org.jspecify.annotations.Nullable;

/**
 * A line display. Calls change a screen in memory, and the painter brings the device up to date.
 */
final class DisplayService extends DisplayCapabilities {
  private static final Logger LOG = Logger.getLogger(DisplayService.class.getName());
  private static final String ONLINE_TRANSITIONS = "OnlineTransitionCount";

  /** Applications write from their UI thread, so a call waits no longer than this for its frame. */
  private static final int PAINT_WAIT_MILLIS = 1000;

  private static final int LAST_PAINT_WAIT_MILLIS = 5000;

  /** A change to the current window. */
  private interface Change {
    void apply(Pane pane) throws JposException;
  }

  private final Painter painter = new Painter(lock, () -> call(display::flush));
  private Screen screen;
  private int screenMode;
  private int brightness = 100;
  private int characterSet;
  private boolean mapped = true;
  private boolean animating;

  DisplayService(ServiceContext context, Display display) {
    super(context, display);
    screen = new Screen(display, 0);
    characterSet = display.characterSets().get(0);
    statistics.keep(ONLINE_TRANSITIONS);
  }

  private int read(ToIntFunction<Pane> property) {
    synchronized (lock) {
      return property.applyAsInt(screen.current());
    }
  }

  /** Properties that show nothing by themselves can be set as soon as the control is open. */
  private void set(Change change) throws JposException {
    synchronized (lock) {
      requireOpen();
      change.apply(screen.current());
    }
  }

  private void show(Change change) throws JposException {
    synchronized (lock) {
      requireEnabled();
      change.apply(screen.current());
      paint();
      if (!isOnline()) {
        throw new JposException(
            JposConst.JPOS_E_NOHARDWARE,
            "The device on "
                + context.port().name()
                + " does not answer; the text will be shown when it is back");
      }
      if (!display.isPortBusy()) {
        painter.await(PAINT_WAIT_MILLIS);
      }
    }
  }

  /** For a property that may change what is shown. Under the lock. */
  private void paintIfEnabled() {
    if (getDeviceEnabled()) {
      paint();
    }
  }

  private void paint() {
    screen.stage(brightness == 0);
    painter.request();
    startAnimation();
  }

  private void startAnimation() {
    lock.notifyAll();
    if (!animating && screen.isMoving()) {
      animating = true;
      Workers.execute(this::animate);
    }
  }

  private void animate() {
    synchronized (lock) {
      try {
        while (getDeviceEnabled() && screen.isMoving()) {
          Deadline next = Deadline.after(screen.animate());
          if (screen.stage(brightness == 0)) {
            painter.request();
          }
          if (screen.isMoving()) {
            Waits.on(lock, next);
          }
        }
      } catch (JposException interrupted) {
        LOG.log(Level.FINE, "The display's animation was stopped", interrupted);
      } finally {
        animating = false;
      }
    }
  }

  @Override
  protected void onEnabled() {
    startAnimation();
  }

  @Override
  protected void onBackOnline() {
    statistics.count(ONLINE_TRANSITIONS, 1);
  }

  /** The last text before a close must still reach the display. */
  @Override
  protected void beforeDisable() {
    try {
      painter.await(isOnline() ? LAST_PAINT_WAIT_MILLIS : 0);
    } catch (JposException e) {
      LOG.log(Level.FINE, "The display's last frame was not sent", e);
    }
  }

  @Override
  protected void testHealth(boolean external) throws JposException {
    if (external) {
      show(
          pane -> {
            screen.select(0);
            screen.current().clear();
            screen.current().display(null, "0123456789");
          });
    }
  }

  @Override
  public void displayText(@Nullable String data, int attribute) throws JposException {
    show(pane -> pane.display(null, clean(data, attribute)));
  }

  @Override
  public void displayTextAt(int row, int column, @Nullable String data, int attribute)
      throws JposException {
    show(pane -> pane.display(position(pane.window, row, column), clean(data, attribute)));
  }

  private String clean(@Nullable String data, int attribute) throws JposException {
    Errors.require(
        attribute >= LineDisplayConst.DISP_DT_NORMAL
            && attribute <= LineDisplayConst.DISP_DT_BLINK_REVERSE,
        "There is no text attribute " + attribute);
    return DisplayText.clean(Errors.given(data, "data"), text -> display.showable(text, mapped));
  }

  private static Point position(Window window, int row, int column) throws JposException {
    Errors.require(
        row >= 0 && row < window.rows(), "Row " + row + " is outside 0 to " + (window.rows() - 1));
    Errors.require(
        column >= 0 && column <= window.columns(),
        "Column " + column + " is outside 0 to " + window.columns());
    return new Point(column, row);
  }

  @Override
  public void clearText() throws JposException {
    show(Pane::clear);
  }

  @Override
  public void scrollText(int direction, int units) throws JposException {
    show(pane -> pane.scroll(direction, units));
  }

  @Override
  public void createWindow(
      int viewportRow,
      int viewportColumn,
      int viewportHeight,
      int viewportWidth,
      int windowHeight,
      int windowWidth)
      throws JposException {
    requireEnabled();
    set(
        pane ->
            screen.create(
                new Rectangle(viewportColumn, viewportRow, viewportWidth, viewportHeight),
                windowHeight,
                windowWidth));
  }

  @Override
  public void destroyWindow() throws JposException {
    requireEnabled();
    set(pane -> screen.destroyCurrent());
  }

  @Override
  public void refreshWindow(int window) throws JposException {
    show(
        pane -> {
          screen.select(window);
          screen.current().refresh();
        });
  }

  @Override
  public void readCharacterAtCursor(int @Nullable [] character) throws JposException {
    requireEnabled();
    int[] result = Errors.given(character, "aChar");
    Errors.require(result.length > 0, "aChar needs one element");
    result[0] = read(pane -> pane.window.characterAtCursor());
  }

  @Override
  public int getDeviceRows() {
    return read(pane -> screen.rows());
  }

  @Override
  public int getDeviceColumns() {
    return read(pane -> screen.columns());
  }

  @Override
  public int getRows() {
    return read(pane -> pane.window.rows());
  }

  @Override
  public int getColumns() {
    return read(pane -> pane.window.columns());
  }

  @Override
  public int getCurrentWindow() {
    return read(pane -> screen.currentNumber());
  }

  @Override
  public void setCurrentWindow(int window) throws JposException {
    set(pane -> screen.select(window));
  }

  @Override
  public int getCursorRow() {
    return read(pane -> pane.window.cursor.y);
  }

  @Override
  public void setCursorRow(int row) throws JposException {
    set(pane -> pane.window.cursor.setLocation(position(pane.window, row, pane.window.cursor.x)));
  }

  @Override
  public int getCursorColumn() {
    return read(pane -> pane.window.cursor.x);
  }

  @Override
  public void setCursorColumn(int column) throws JposException {
    set(
        pane ->
            pane.window.cursor.setLocation(position(pane.window, pane.window.cursor.y, column)));
  }

  @Override
  public boolean getCursorUpdate() {
    synchronized (lock) {
      return screen.current().window.cursorUpdate;
    }
  }

  @Override
  public void setCursorUpdate(boolean update) throws JposException {
    set(pane -> pane.window.cursorUpdate = update);
  }

  @Override
  public int getInterCharacterWait() {
    return read(Pane::characterWaitMillis);
  }

  @Override
  public void setInterCharacterWait(int millis) throws JposException {
    set(
        pane -> {
          boolean typing = pane.isMoving();
          pane.setCharacterWait(millis);
          if (typing) {
            paintIfEnabled();
          }
        });
  }

  @Override
  public int getMarqueeType() {
    return read(pane -> pane.marquee.type());
  }

  @Override
  public void setMarqueeType(int type) throws JposException {
    set(
        pane -> {
          boolean moving = pane.isMoving();
          pane.setMarqueeType(type);
          if (moving || pane.isMoving()) {
            paintIfEnabled();
          }
        });
  }

  @Override
  public int getMarqueeFormat() {
    return read(pane -> pane.marquee.format);
  }

  @Override
  public void setMarqueeFormat(int format) throws JposException {
    Errors.require(
        format == LineDisplayConst.DISP_MF_WALK || format == LineDisplayConst.DISP_MF_PLACE,
        "MarqueeFormat has no value " + format);
    set(pane -> pane.marquee.format = format);
  }

  @Override
  public int getMarqueeUnitWait() {
    return read(pane -> pane.marquee.unitWaitMillis);
  }

  @Override
  public void setMarqueeUnitWait(int millis) throws JposException {
    Errors.require(millis >= 0, "MarqueeUnitWait cannot be " + millis);
    set(pane -> pane.marquee.unitWaitMillis = millis);
  }

  @Override
  public int getMarqueeRepeatWait() {
    return read(pane -> pane.marquee.repeatWaitMillis);
  }

  @Override
  public void setMarqueeRepeatWait(int millis) throws JposException {
    Errors.require(millis >= 0, "MarqueeRepeatWait cannot be " + millis);
    set(pane -> pane.marquee.repeatWaitMillis = millis);
  }

  @Override
  public int getDeviceBrightness() {
    return read(pane -> brightness);
  }

  @Override
  public void setDeviceBrightness(int percent) throws JposException {
    show(
        pane -> {
          Errors.require(
              percent >= 0 && percent <= 100,
              "DeviceBrightness " + percent + " is outside 0 to 100");
          brightness = percent;
        });
  }

  @Override
  public int getCharacterSet() {
    return read(pane -> characterSet);
  }

  @Override
  public void setCharacterSet(int set) throws JposException {
    requireEnabled();
    Errors.require(
        display.characterSets().contains(set),
        "CharacterSet " + set + " is not one of " + getCharacterSetList());
    set(pane -> characterSet = set);
  }

  @Override
  public boolean getMapCharacterSet() {
    synchronized (lock) {
      return mapped;
    }
  }

  @Override
  public void setMapCharacterSet(boolean map) throws JposException {
    set(pane -> mapped = map);
  }

  @Override
  public int getScreenMode() {
    return read(pane -> screenMode);
  }

  @Override
  public void setScreenMode(int mode) throws JposException {
    set(
        pane -> {
          requireClaimed();
          Errors.require(
              !getDeviceEnabled(), "ScreenMode can be set only after claim and before enable");
          Errors.require(
              mode >= 0 && mode <= display.modes().size(),
              "ScreenMode " + mode + " is not 0 or a place in the list " + getScreenModeList());
          screenMode = mode;
          screen = new Screen(display, Math.max(0, mode - 1));
          screen.stage(true);
        });
  }
}
