package io.tillwire.jpos.card;

import io.tillwire.jpos.core.Errors;
import io.tillwire.jpos.core.ServiceContext;
import io.tillwire.kyp.FaceGrid;
import io.tillwire.kyp.KypDevice;
import jpos.JposException;
import jpos.PointCardRWConst;
import org.jspecify.annotations.Nullable;

/** PointCardRW's printing properties. The switches fix one font, so setting them changes little. */
abstract class PointCardPrinting extends InsertionService {
  /** Assumed, from 26 cells of 24 dots across a card of 54 mm. */
  private static final int DOTS_PER_INCH = 300;

  /** Of dots, twips, thousandths of an inch and hundredths of a millimetre, in MapMode's order. */
  private static final int[] UNITS_PER_INCH = {DOTS_PER_INCH, 1440, 1000, 2540};

  final FaceGrid grid;
  private volatile int mapMode = PointCardRWConst.PCRW_MM_DOTS;

  PointCardPrinting(ServiceContext context, KypDevice terminal) {
    super(context, terminal, PointCardRWConst.JPOS_EPCRW_NOCARD);
    grid = terminal.face().grid();
  }

  public boolean getCapBold() {
    return false;
  }

  public int getCapCharacterSet() {
    return PointCardRWConst.PCRW_CCS_ASCII;
  }

  public boolean getCapCleanCard() {
    return true;
  }

  public boolean getCapClearPrint() {
    return true;
  }

  public boolean getCapDhigh() {
    return false;
  }

  public boolean getCapDwide() {
    return false;
  }

  public boolean getCapDwideDhigh() {
    return false;
  }

  public boolean getCapItalic() {
    return false;
  }

  public boolean getCapLeft90() {
    return false;
  }

  public boolean getCapRight90() {
    return false;
  }

  public boolean getCapRotate180() {
    return false;
  }

  public boolean getCapPrint() {
    return true;
  }

  /** False, so positions are columns and lines. */
  public boolean getCapPrintMode() {
    return false;
  }

  public boolean getCapMapCharacterSet() {
    return false;
  }

  public boolean getMapCharacterSet() {
    return false;
  }

  public void setMapCharacterSet(boolean map) throws JposException {
    Errors.require(!map, "The terminal prints only ASCII, so there is nothing to map");
  }

  public int getCharacterSet() {
    return PointCardRWConst.PCRW_CS_ASCII;
  }

  public void setCharacterSet(int characterSet) throws JposException {
    requireEnabled();
    Errors.require(
        characterSet == getCharacterSet(),
        "CharacterSet " + characterSet + " is not in CharacterSetList, " + getCharacterSetList());
  }

  public String getCharacterSetList() {
    return String.valueOf(getCharacterSet());
  }

  public String getFontTypeFaceList() {
    return "";
  }

  public int getLineChars() {
    return grid.columns();
  }

  public void setLineChars(int characters) throws JposException {
    requireEnabled();
    Errors.require(
        characters > 0 && characters <= grid.columns(),
        "LineChars is 1 to " + grid.columns() + ", not " + characters);
  }

  public String getLineCharsList() {
    return String.valueOf(grid.columns());
  }

  public int getLineHeight() {
    return mapped(grid.cellHeightDots());
  }

  /** The nearest height that the terminal has is the present one. */
  public void setLineHeight(int height) throws JposException {
    requireEnabled();
    Errors.require(height > 0, "LineHeight must be above 0");
  }

  public int getLineSpacing() {
    return getLineHeight();
  }

  public void setLineSpacing(int spacing) throws JposException {
    requireEnabled();
    Errors.require(spacing >= 0, "LineSpacing must be 0 or more");
  }

  public int getLineWidth() {
    return mapped(grid.columns() * grid.cellWidthDots());
  }

  public int getMapMode() {
    return mapMode;
  }

  public void setMapMode(int mode) throws JposException {
    Errors.require(
        mode >= PointCardRWConst.PCRW_MM_DOTS && mode <= PointCardRWConst.PCRW_MM_METRIC,
        "MapMode has no value " + mode);
    mapMode = mode;
  }

  public int getMaxLines() {
    return grid.lines();
  }

  public int getPrintHeight() {
    return getLineHeight();
  }

  public int getSidewaysMaxChars() {
    return 0;
  }

  public int getSidewaysMaxLines() {
    return 0;
  }

  public void rotatePrint(int rotation) throws JposException {
    requireEnabled();
    Errors.require(
        rotation == PointCardRWConst.PCRW_RP_NORMAL, "The terminal cannot rotate its print");
    output.requireIdle();
  }

  public void validateData(@Nullable String data) throws JposException {
    requireEnabled();
    String given = Errors.given(data, "data");
    CardText text;
    try {
      text = new CardText(given);
      text.place(grid, 0, 0);
    } catch (JposException noSubstitute) {
      throw Errors.failure(String.valueOf(noSubstitute.getMessage()));
    }
    JposException shortfall = text.shortfall();
    if (shortfall != null) {
      throw shortfall;
    }
  }

  private int mapped(int dots) {
    return Math.round(
        (float) dots * UNITS_PER_INCH[mapMode - PointCardRWConst.PCRW_MM_DOTS] / DOTS_PER_INCH);
  }
}
