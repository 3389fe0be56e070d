package io.tillwire.conformance;

import jpos.JposException;
import jpos.POSPrinterConst;

/** The words that the POSPrinter checks share. */
abstract class PrinterChecks extends Checks<Control.Printer> implements POSPrinterConst {
  /** A station, with the word that stands for it in property names. */
  enum Station {
    JOURNAL("Jrn", PTR_S_JOURNAL),
    RECEIPT("Rec", PTR_S_RECEIPT),
    SLIP("Slp", PTR_S_SLIP);

    final String word;
    final int code;

    Station(String word, int code) {
      this.word = word;
      this.code = code;
    }

    boolean isOn(Control printer) throws JposException {
      return printer.has("Cap" + word + "Present");
    }
  }

  PrinterChecks(Trial trial) {
    super(trial, Control.Printer.class);
  }

  /** An enabled printer with a receipt station and these capabilities. */
  final Control.Printer printerWith(String... capabilities) throws JposException {
    Control.Printer printer = enabled();
    onlyWith(printer, "CapRecPresent");
    for (String capability : capabilities) {
      onlyWith(printer, capability);
    }
    return printer;
  }

  static void print(Control.Printer printer, String... calls) throws JposException {
    for (String text : calls) {
      printer.printNormal(PTR_S_RECEIPT, text);
    }
  }

  /** A script of one printNormal call for each text. */
  static Looks.Script<Control.Printer> printing(String... calls) {
    return printer -> print(printer, calls);
  }

  final void printsLike(String text, String model) throws JposException {
    String claim = Notation.quoted(text) + " prints like " + Notation.quoted(model);
    looks().same(claim.replace("\\u001b", "<ESC>"), printing(text), printing(model));
  }

  static void emptyReceipt(Checks<?> check, Control printer) throws JposException {
    onlyWith(printer, "CapRecEmptySensor");
    check.trial.hand(HandAction.PAPER_OUT);
    check.expectSoon(printer, "RecEmpty", true);
  }

  /**
   * Prints a sequence with no line feed after it, which a strict service allows in a transaction.
   */
  static void inTransactionIfOffered(Control.Printer printer, String text) throws JposException {
    if (printer.getCapTransaction()) {
      inTransaction(printer, () -> print(printer, text));
    } else {
      print(printer, text);
    }
  }

  /** Makes the calls inside one transaction on the receipt. */
  static void inTransaction(Control.Printer printer, Trial.Step calls) throws JposException {
    printer.transactionPrint(PTR_S_RECEIPT, PTR_TP_TRANSACTION);
    calls.run();
    printer.transactionPrint(PTR_S_RECEIPT, PTR_TP_NORMAL);
  }
}
