package io.tillwire.cli.demo;

import io.tillwire.config.Category;
import io.tillwire.jpos.DirectIo;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jpos.CashDrawer;
import jpos.JposException;
import jpos.LineDisplay;
import jpos.LineDisplayConst;
import jpos.POSPrinter;
import jpos.POSPrinterConst;

/** A sale in Chinese over two invoice forms, with the drawer and the display. */
final class InvoiceScene implements Scene {
  private static final String ESC = "\033|";
  private static final String HEADING =
      ESC + "cA街角商店\n" + ESC + "N2026-03-14 09:26" + ESC + "rA#0042";
  private static final List<String> ITEMS =
      Arrays.asList(
          "鮮奶 936ml:92",
          "全麥吐司:55",
          "凍頂烏龍茶:250",
          "鳳梨酥 6入:180",
          "池上米 2kg:215",
          "雞蛋 10入:78",
          "高麗菜:45",
          "板豆腐:28",
          "功夫麵:69",
          "醬油 500ml:85",
          "愛文芒果:120",
          "早餐麥片:135",
          "衛生紙:159",
          "礦泉水:20",
          "購物袋:2");

  @Override
  public List<Category> categories() {
    return Arrays.asList(Category.POS_PRINTER, Category.CASH_DRAWER, Category.LINE_DISPLAY);
  }

  /** A real printer need have no display, so none is assumed. */
  @Override
  public Map<String, String> settings(boolean simulated) {
    Map<String, String> settings = new LinkedHashMap<>();
    if (simulated) {
      settings.put("display", "wd-304");
    }
    return settings;
  }

  @Override
  public void play(Stage stage) throws JposException, IOException {
    POSPrinter printer = stage.enable(new POSPrinter(), Category.POS_PRINTER);
    printer.directIO(DirectIo.SET_HEADING, null, HEADING + "\n" + ESC + "N(續前頁)\n");
    for (String line : HEADING.split("\n", -1)) {
      print(printer, line);
    }
    int total = 0;
    for (String item : ITEMS) {
      String[] nameAndPrice = item.split(":", -1);
      print(printer, nameAndPrice[0] + ESC + "rA" + nameAndPrice[1] + " TX");
      total += Integer.parseInt(nameAndPrice[1]);
    }
    print(printer, "------------------------");
    print(printer, "合計" + ESC + "rA" + ESC + "2C$" + total);
    print(printer, "現金" + ESC + "rA$2000");
    print(printer, "找零" + ESC + "rA$" + (2000 - total));
    printer.printNormal(POSPrinterConst.PTR_S_RECEIPT, "\n" + ESC + "cA謝謝光臨\n" + ESC + "100fP");
    int[] forms = new int[1];
    printer.directIO(DirectIo.FORMS_USED, forms, null);
    stage.say("The sale took " + forms[0] + " invoice forms.");
    stage.snapshot("paper", "invoice");

    stage.enable(new CashDrawer(), Category.CASH_DRAWER).openDrawer();
    stage.say("The drawer got its pulse.");
    if (stage.has(Category.LINE_DISPLAY)) {
      showTotal(stage, total);
    }
  }

  private static void print(POSPrinter printer, String line) throws JposException {
    printer.printTwoNormal(POSPrinterConst.PTR_TWO_RECEIPT_JOURNAL, line, "");
  }

  private static void showTotal(Stage stage, int total) throws JposException, IOException {
    LineDisplay display = stage.enable(new LineDisplay(), Category.LINE_DISPLAY);
    display.displayText(
        String.format(Locale.ROOT, "街角商店 歡迎光臨\n合計%26d\n現金%26d\n找零%26d", total, 2000, 2000 - total),
        LineDisplayConst.DISP_DT_NORMAL);
    stage.snapshot("display", "display");
  }
}
