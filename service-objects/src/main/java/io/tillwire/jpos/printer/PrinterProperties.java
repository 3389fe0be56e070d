package io.tillwire.jpos.printer;

import io.tillwire.jpos.core.Errors;
import io.tillwire.jpos.core.ServiceContext;
import io.tillwire.print.Condition;
import io.tillwire.print.Feature;
import io.tillwire.print.Printer;
import io.tillwire.print.Rotation;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.function.Function;
import jpos.JposException;
import jpos.POSPrinterConst;
import org.jspecify.annotations.Nullable;

/** The properties of the printer as a whole, and those of page mode. */
abstract class PrinterProperties extends StationProperties {
  final Spooler spooler;

  private volatile int rotateSpecial = POSPrinterConst.PTR_RP_NORMAL;
  private volatile @Nullable StationState pageStation;
  private boolean flagWhenIdle;

  /** A change to a page's geometry. */
  private interface PageChange {
    void make(StationState station) throws JposException;
  }

  PrinterProperties(ServiceContext context, Printer printer) {
    super(context, printer);
    spooler = new Spooler(lock, options, output, new Jobs(printer, this::call, status, counts));
  }

  @Override
  protected void onEnabled() {
    status.enabled();
    onOutputIdle();
  }

  @Override
  protected void onOutputIdle() {
    if (flagWhenIdle && getDeviceEnabled() && output.isIdle()) {
      flagWhenIdle = false;
      events.status(POSPrinterConst.PTR_SUE_IDLE);
    }
  }

  @Override
  public boolean getFlagWhenIdle() {
    synchronized (lock) {
      return flagWhenIdle;
    }
  }

  @Override
  public void setFlagWhenIdle(boolean flag) {
    synchronized (lock) {
      flagWhenIdle = flag;
      onOutputIdle();
    }
  }

  @Override
  public boolean getAsyncMode() {
    return options.asyncMode;
  }

  @Override
  public void setAsyncMode(boolean async) {
    options.asyncMode = async;
  }

  @Override
  public int getCharacterSet() {
    return options.characterSet;
  }

  @Override
  public void setCharacterSet(int characterSet) throws JposException {
    requireEnabled();
    Errors.require(
        printer.characterSets().contains(characterSet),
        "Character set " + characterSet + " is not one of " + getCharacterSetList());
    options.characterSet = characterSet;
  }

  @Override
  public boolean getMapCharacterSet() {
    return options.mapCharacterSet;
  }

  @Override
  public void setMapCharacterSet(boolean map) {
    options.mapCharacterSet = map;
  }

  @Override
  public int getMapMode() {
    return options.mapMode;
  }

  @Override
  public void setMapMode(int mapMode) throws JposException {
    Errors.require(
        mapMode >= POSPrinterConst.PTR_MM_DOTS && mapMode <= POSPrinterConst.PTR_MM_METRIC,
        "There is no MapMode " + mapMode);
    options.mapMode = mapMode;
  }

  @Override
  public int getRotateSpecial() {
    return rotateSpecial;
  }

  @Override
  public void setRotateSpecial(int value) throws JposException {
    Rotation rotation = Turn.rotation(value);
    Errors.require(
        rotation == Rotation.NONE || getCapRecRotate180(), "This printer cannot rotate bar codes");
    options.rotateSpecial = rotation;
    rotateSpecial = value;
  }

  @Override
  public boolean getCoverOpen() {
    return status.has(Condition.COVER_OPEN);
  }

  @Override
  public int getErrorLevel() {
    return spooler.jobs.error().level;
  }

  @Override
  public int getErrorStation() {
    return spooler.jobs.error().stations;
  }

  @Override
  public String getErrorString() {
    return spooler.jobs.error().text;
  }

  @Override
  public int getCartridgeNotify() {
    return POSPrinterConst.PTR_CN_DISABLED;
  }

  @Override
  public void setCartridgeNotify(int notify) throws JposException {
    Errors.require(
        !getDeviceEnabled(), "CartridgeNotify can be set only while the device is disabled");
    Errors.require(
        notify == POSPrinterConst.PTR_CN_DISABLED, "This printer has no cartridge sensor");
  }

  final StationState pageStation() throws JposException {
    StationState station = pageStation;
    if (station == null) {
      throw Errors.illegal("PageModeStation has not been set");
    }
    return station;
  }

  private <T> T readPage(T unset, Function<StationState, T> property) {
    synchronized (lock) {
      StationState station = pageStation;
      return station == null ? unset : property.apply(station);
    }
  }

  private void changePage(PageChange change) throws JposException {
    synchronized (lock) {
      requireEnabled();
      StationState station = pageStation();
      spooler.settleOpenLine(station);
      change.make(station);
    }
  }

  @Override
  public int getPageModeStation() {
    return readPage(0, station -> StationState.number(station.id));
  }

  @Override
  public void setPageModeStation(int number) throws JposException {
    requireEnabled();
    StationState station = stations.numbered(number);
    station.require(Feature.PAGE_MODE, "page mode");
    pageStation = station;
  }

  @Override
  public int getPageModeDescriptor() {
    return readPage(
        0,
        station ->
            POSPrinterConst.PTR_PM_BITMAP
                | POSPrinterConst.PTR_PM_BARCODE
                | POSPrinterConst.PTR_PM_BM_ROTATE
                | POSPrinterConst.PTR_PM_BC_ROTATE);
  }

  @Override
  public String getPageModeArea() {
    return readPage(
        "",
        station ->
            inUnits(station, station.page.wholePage().width, station.page.wholePage().height));
  }

  @Override
  public String getPageModePrintArea() {
    return readPage(
        "",
        station -> {
          Rectangle area = station.page.area();
          return inUnits(station, area.x, area.y) + "," + inUnits(station, area.width, area.height);
        });
  }

  private static String inUnits(StationState station, int acrossDots, int downDots) {
    return station.units().unitsAcross(acrossDots) + "," + station.units().unitsDown(downDots);
  }

  @Override
  public void setPageModePrintArea(@Nullable String text) throws JposException {
    changePage(
        station -> {
          int[] numbers =
              Graphics.numbers(Errors.given(text, "PageModePrintArea"), 4, "x,y,width,height");
          Units units = station.units();
          Rectangle area =
              new Rectangle(
                  units.dotsAcross(numbers[0]),
                  units.dotsDown(numbers[1]),
                  units.dotsAcross(numbers[2]),
                  units.dotsDown(numbers[3]));
          Rectangle visible = area.intersection(station.page.wholePage());
          if (!area.isEmpty() && !visible.equals(area)) {
            String problem =
                "PageModePrintArea " + text + " is not within PageModeArea " + getPageModeArea();
            Errors.require(!visible.isEmpty(), problem);
            leniency.allow(problem, "using the part that is");
          }
          station.page.setArea(visible);
        });
  }

  @Override
  public int getPageModePrintDirection() {
    return readPage(0, station -> station.page.direction());
  }

  @Override
  public void setPageModePrintDirection(int direction) throws JposException {
    changePage(
        station -> {
          Errors.require(
              direction >= POSPrinterConst.PTR_PD_LEFT_TO_RIGHT
                  && direction <= POSPrinterConst.PTR_PD_TOP_TO_BOTTOM,
              "There is no print direction " + direction);
          station.page.setDirection(direction);
        });
  }

  @Override
  public int getPageModeHorizontalPosition() {
    return readPage(0, station -> station.units().unitsAcross(station.page.position().x));
  }

  @Override
  public void setPageModeHorizontalPosition(int position) throws JposException {
    changePage(
        station ->
            move(
                station,
                new Point(station.units().dotsAcross(position), station.page.position().y),
                position));
  }

  @Override
  public int getPageModeVerticalPosition() {
    return readPage(0, station -> station.units().unitsDown(station.page.position().y));
  }

  @Override
  public void setPageModeVerticalPosition(int position) throws JposException {
    changePage(
        station ->
            move(
                station,
                new Point(station.page.position().x, station.units().dotsDown(position)),
                position));
  }

  private static void move(StationState station, Point to, int position) throws JposException {
    Errors.require(position >= 0, "A page position cannot be negative");
    int limitDots = station.abilities.pageHeightDots();
    station.page.moveTo(Math.min(to.x, limitDots), Math.min(to.y, limitDots));
  }

  @Override
  public void clearPrintArea() throws JposException {
    changePage(
        station -> {
          if (station.page.isActive()) {
            station.page.clearArea();
          }
        });
  }
}
