package io.tillwire.jpos;

/**
 * The commands of {@code directIO(command, data, object)} and the numbers of DirectIOEvents. They
 * are compile-time constants, so an application that uses them needs no Tillwire class to run.
 */
public final class DirectIo {
  /** POSPrinter: sends the object, a {@code byte[]}, to the printer as it is. */
  public static final int RAW_BYTES = 1000;

  /** POSPrinter: fires the stamp. */
  public static final int STAMP = 1001;

  /** POSPrinter: finishes the invoice page: stamps, finds the mark and cuts. */
  public static final int FINISH_PAGE = 1002;

  /** POSPrinter: sets {@code data[0]} to the number of forms finished since open. */
  public static final int FORMS_USED = 1003;

  /** POSPrinter: sets {@code data[0]} to the lines left on the present form. */
  public static final int LINES_LEFT = 1004;

  /** POSPrinter: the object, a String, heads each form onto which a sale runs over; "" for none. */
  public static final int SET_HEADING = 1005;

  /** POSPrinter: clears a mark error or a motor lock once its cause has been removed. */
  public static final int RECOVER = 1006;

  /** POSPrinter: prints the printer's own test page. */
  public static final int SELF_TEST = 1010;

  /**
   * POSPrinter: replaces all logos in flash memory. The object is one image or an array of them,
   * each a file name (String) or a file's content ({@code byte[]}).
   */
  public static final int STORE_LOGOS = 1011;

  /** POSPrinter: prints logo number {@code data[0]}, counted from 1, from flash memory. */
  public static final int PRINT_STORED_LOGO = 1012;

  /**
   * POSPrinter: makes character {@code data[0]} (32 to 126) print as the object, an image of at
   * most 12 by 24 dots given as for {@link #STORE_LOGOS}. A null object restores the character.
   */
  public static final int DEFINE_GLYPH = 1013;

  /**
   * POSPrinter: prints two QR codes side by side. The object is a {@code String[2]}, and {@code
   * data[0]} is the module size in dots, or 0 for the largest that fits.
   */
  public static final int DOUBLE_QR = 1014;

  /** POSPrinter: sets {@code data[0]} to 1 while the last ticket has not been taken, else to 0. */
  public static final int TICKET_NOT_TAKEN = 1015;

  /** POSPrinter: locks the feed button if {@code data[0]} is not 0, and frees it if it is. */
  public static final int LOCK_PANEL = 1016;

  /** POSPrinter event: a form was finished. Its data is the count of {@link #FORMS_USED}. */
  public static final int EVENT_FORM_FINISHED = 1100;

  private DirectIo() {}
}
