package io.tillwire.conformance;

import java.util.function.Function;
import jpos.JposException;
import jpos.events.OutputCompleteEvent;

/** Transactions, rotated printing and page mode. */
final class PrinterModeChecks extends PrinterChecks {
  PrinterModeChecks(Trial trial) {
    super(trial);
  }

  @Check(
      id = "transaction.follows-capability",
      says =
          "transactionPrint is E_ILLEGAL without CapTransaction, and for an unknown station or control value.")
  void transactionFollowsCapability() throws JposException {
    Control.Printer printer = printerWith();
    illegal(() -> printer.transactionPrint(NONSENSE, PTR_TP_TRANSACTION));
    illegal(() -> printer.transactionPrint(PTR_S_RECEIPT, NONSENSE));
    if (!printer.getCapTransaction()) {
      illegal(() -> printer.transactionPrint(PTR_S_RECEIPT, PTR_TP_TRANSACTION));
    }
  }

  @Check(
      id = "transaction.prints-at-the-end",
      says = "A transaction prints nothing until it ends, and printImmediate goes ahead of it.")
  void transactionPrintsAtTheEnd() throws JposException {
    printerWith("CapTransaction");
    looks()
        .same(
            "The immediate line comes first",
            printer ->
                inTransaction(
                    printer,
                    () -> {
                      print(printer, "Two\n", "Three\n");
                      printer.printImmediate(PTR_S_RECEIPT, "One\n");
                    }),
            printing("One\n", "Two\n", "Three\n"));
  }

  @Check(
      id = "transaction.is-one-request",
      says =
          "An asynchronous transaction is one request with one OutputCompleteEvent, and the service is idle while it is buffered.")
  void transactionIsOneRequest() throws JposException {
    Control.Printer printer = printerWith("CapTransaction");
    printer.setAsyncMode(true);
    inTransaction(
        printer,
        () -> {
          print(printer, "One\n", "Two\n");
          expect(printer, "State", JPOS_S_IDLE);
          printer.events().none(OutputCompleteEvent.class, "for a buffered call");
        });
    expect(printer, "OutputID", printer.events().next(OutputCompleteEvent.class).getOutputID());
    printer.events().none(OutputCompleteEvent.class, "after the transaction's own");
  }

  @Check(id = "transaction.cleared", says = "clearOutput discards a transaction and ends it.")
  void transactionCleared() throws JposException {
    printerWith("CapTransaction");
    looks()
        .same(
            "Only the later line prints",
            printer -> {
              printer.transactionPrint(PTR_S_RECEIPT, PTR_TP_TRANSACTION);
              print(printer, "Discarded\n");
              printer.clearOutput();
              print(printer, "Kept\n");
            },
            printing("Kept\n"));
  }

  @Check(
      id = "transaction.attributes-end-with-call",
      basis = Basis.ADVICE,
      says = "Attributes end with each call inside a transaction too.")
  void transactionAttributesEndWithCall() throws JposException {
    printerWith("CapTransaction");
    String[] calls = {ESC + "rA" + ESC + "2CFirst\n", "Second\n"};
    looks()
        .same(
            "The second line is plain",
            printer -> inTransaction(printer, () -> print(printer, calls)),
            printing(calls));
  }

  @Check(
      id = "transaction.unbalanced-calls",
      basis = Basis.HABIT,
      says = "Ending a transaction that was not begun, or beginning one twice, does no harm.")
  void transactionUnbalancedCalls() throws JposException {
    Control.Printer printer = printerWith("CapTransaction");
    printer.transactionPrint(PTR_S_RECEIPT, PTR_TP_NORMAL);
    printer.transactionPrint(PTR_S_RECEIPT, PTR_TP_TRANSACTION);
    inTransaction(printer, () -> print(printer, "Once\n"));
  }

  @Check(
      id = "transaction.survives-bad-element",
      basis = Basis.HABIT,
      says = "A refused bar code does not lose the rest of its transaction.")
  void transactionSurvivesBadElement() throws JposException {
    printerWith("CapTransaction");
    looks()
        .same(
            "Both lines print",
            printer ->
                inTransaction(
                    printer,
                    () -> {
                      print(printer, "Before\n");
                      tolerating(
                          () ->
                              printer.printBarCode(
                                  PTR_S_RECEIPT,
                                  "NOT DIGITS",
                                  PTR_BCS_EAN13,
                                  60,
                                  300,
                                  PTR_BC_CENTER,
                                  PTR_BC_TEXT_NONE),
                          JPOS_E_ILLEGAL);
                      print(printer, "After\n");
                    }),
            printing("Before\n", "After\n"));
  }

  @Check(
      id = "rotate.follows-capabilities",
      says =
          "A rotation that the station lacks, an unknown one, and any on the journal are E_ILLEGAL.")
  void rotateFollowsCapabilities() throws JposException {
    Control.Printer printer = printerWith();
    part(() -> illegal(() -> printer.rotatePrint(PTR_S_JOURNAL, PTR_RP_ROTATE180)));
    part(() -> illegal(() -> printer.rotatePrint(PTR_S_RECEIPT, 77)));
    illegalWithout(
        printer, "CapRecRotate180", () -> printer.rotatePrint(PTR_S_RECEIPT, PTR_RP_ROTATE180));
    illegalWithout(
        printer, "CapRecLeft90", () -> printer.rotatePrint(PTR_S_RECEIPT, PTR_RP_LEFT90));
    illegalWithout(
        printer, "CapRecRight90", () -> printer.rotatePrint(PTR_S_RECEIPT, PTR_RP_RIGHT90));
  }

  @Check(
      id = "rotate.upside-down",
      says = "Upside-down lines print at once, in the order sent, until PTR_RP_NORMAL.")
  void rotateUpsideDown() throws JposException {
    printerWith("CapRecRotate180");
    looks().different("The text is turned", rotated(PTR_RP_ROTATE180, "One\n"), printing("One\n"));
    looks()
        .same(
            "Lines keep their order",
            rotated(PTR_RP_ROTATE180, "One\n", "Two\n"),
            printer -> {
              rotated(PTR_RP_ROTATE180, "One\n").play(printer);
              rotated(PTR_RP_ROTATE180, "Two\n").play(printer);
            });
  }

  @Check(
      id = "rotate.sideways",
      says = "Sideways text is buffered until PTR_RP_NORMAL and then prints turned.")
  void rotateSideways() throws JposException {
    printerWith("CapRecRight90");
    looks()
        .same(
            "Nothing prints before the end",
            printer -> {
              printer.rotatePrint(PTR_S_RECEIPT, PTR_RP_RIGHT90);
              print(printer, "Sideways\n");
            },
            printing());
    Looks.Script<Control.Printer> sideways =
        rotated(PTR_RP_RIGHT90 | PTR_RP_BARCODE | PTR_RP_BITMAP, "Sideways\n");
    looks().different("The text prints", sideways, printing());
    looks().different("The text is turned", sideways, printing("Sideways\n"));
  }

  private static Looks.Script<Control.Printer> rotated(int rotation, String... lines) {
    return printer -> {
      printer.rotatePrint(PTR_S_RECEIPT, rotation);
      print(printer, lines);
      printer.rotatePrint(PTR_S_RECEIPT, PTR_RP_NORMAL);
    };
  }

  @Check(
      id = "rotate.refuses-cut",
      basis = Basis.ADVICE,
      says = "cutPaper is E_ILLEGAL in sideways mode.")
  void rotateRefusesCut() throws JposException {
    Control.Printer printer = printerWith("CapRecRight90", "CapRecPapercut");
    printer.rotatePrint(PTR_S_RECEIPT, PTR_RP_RIGHT90);
    illegal(() -> printer.cutPaper(PTR_CP_FULLCUT));
  }

  @Check(
      id = "page.needs-station",
      basis = Basis.ADVICE,
      says = "Until PageModeStation is set the page properties are empty and cannot be set.")
  void pageNeedsStation() throws JposException {
    Control.Printer printer = printerWith();
    expect(printer, "PageModeArea", "");
    expect(printer, "PageModeDescriptor", 0);
    illegal(() -> printer.setPageModePrintArea("0,0,100,100"));
    illegal(() -> printer.setPageModePrintDirection(PTR_PD_LEFT_TO_RIGHT));
    illegal(() -> printer.setPageModeHorizontalPosition(0));
  }

  @Check(
      id = "page.station-follows-capability",
      says =
          "PageModeStation takes the receipt exactly when it has page mode, and never the journal.")
  void pageStationFollowsCapability() throws JposException {
    Control.Printer printer = printerWith();
    rejects(printer, "PageModeStation", PTR_S_JOURNAL);
    if (printer.getCapRecPageMode()) {
      takes(printer, "PageModeStation", PTR_S_RECEIPT);
    } else {
      rejects(printer, "PageModeStation", PTR_S_RECEIPT);
    }
  }

  @Check(
      id = "page.area-and-direction",
      basis = Basis.ADVICE,
      says =
          "PageModeArea is a width and a height, and the print area and direction read back as set.")
  void pageAreaAndDirection() throws JposException {
    Control.Printer printer = printerWith("CapRecPageMode");
    printer.setPageModeStation(PTR_S_RECEIPT);
    verify(
        numbers(printer, "PageModeArea").size() == 2,
        "PageModeArea is width,height",
        "It is " + printer.getPageModeArea());
    takes(printer, "PageModePrintArea", "8,8,200,96");
    takes(printer, "PageModePrintDirection", PTR_PD_TOP_TO_BOTTOM);
    rejects(printer, "PageModePrintDirection", NONSENSE);
  }

  @Check(
      id = "page.print-save-cancel",
      says = "A page prints when it is ended or saved, and never when it is cancelled.")
  void pagePrintSaveCancel() throws JposException {
    printerWith("CapRecPageMode");
    looks().different("The page prints", page(PTR_PM_NORMAL), printing());
    looks().same("A cancelled page prints nothing", page(PTR_PM_CANCEL), printing());
    looks().same("Save prints once", page(PTR_PM_PRINT_SAVE, PTR_PM_CANCEL), page(PTR_PM_NORMAL));
    looks()
        .different(
            "Save keeps the page", page(PTR_PM_PRINT_SAVE, PTR_PM_NORMAL), page(PTR_PM_NORMAL));
  }

  private static Looks.Script<Control.Printer> page(int... endings) {
    return printer -> {
      printer.setPageModeStation(PTR_S_RECEIPT);
      printer.pageModePrint(PTR_PM_PAGE_MODE);
      printer.setPageModePrintArea("0,0,200,96");
      print(printer, "Page\n");
      for (int ending : endings) {
        printer.pageModePrint(ending);
      }
    };
  }

  @Check(
      id = "page.area-within-page",
      basis = Basis.ADVICE,
      says = "A print area that reaches outside PageModeArea is E_ILLEGAL.")
  void pageAreaWithinPage() throws JposException {
    Control.Printer printer = printerWith("CapRecPageMode");
    printer.setPageModeStation(PTR_S_RECEIPT);
    rejects(
        printer,
        "PageModePrintArea",
        "0,0," + (numbers(printer, "PageModeArea").get(0) + 100) + ",96");
  }

  @Check(
      id = "page.clear-area",
      basis = Basis.ADVICE,
      says = "clearPrintArea blanks what the current area holds.")
  void pageClearArea() throws JposException {
    printerWith("CapRecPageMode");
    Function<String, Looks.Script<Control.Printer>> cleared =
        text ->
            printer -> {
              printer.setPageModeStation(PTR_S_RECEIPT);
              printer.pageModePrint(PTR_PM_PAGE_MODE);
              printer.setPageModePrintArea("0,0,200,96");
              print(printer, text);
              printer.clearPrintArea();
              printer.pageModePrint(PTR_PM_NORMAL);
            };
    looks().same("No trace of the text is left", cleared.apply("One\n"), cleared.apply("Two\n"));
  }
}
