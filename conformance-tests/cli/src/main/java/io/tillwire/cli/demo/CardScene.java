package io.tillwire.cli.demo;

import io.tillwire.config.Category;
import io.tillwire.jpos.DirectIo;
import io.tillwire.jpos.Purse;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import jpos.JposException;
import jpos.PointCardRW;
import jpos.SmartCardRW;
import jpos.SmartCardRWConst;

/**
 * A loyalty card is issued, comes back, pays for a coffee, and leaves with its new balance on its
 * face.
 */
final class CardScene implements Scene {
  private static final String ESC = "\033|";
  private static final int WAIT_MILLIS = 60_000;
  private static final int OPENING_CENTS = 2500;
  private static final int PRICE_CENTS = 450;
  private static final int ACCOUNT_LINE = 8;

  @Override
  public List<Category> categories() {
    return Arrays.asList(Category.POINT_CARD_RW, Category.SMART_CARD_RW);
  }

  @Override
  public void play(Stage stage) throws JposException, IOException {
    PointCardRW face = stage.enable(new PointCardRW(), Category.POINT_CARD_RW);
    SmartCardRW chip = stage.enable(new SmartCardRW(), Category.SMART_CARD_RW);
    Purse purse = Purse.on(chip);

    takeIn(stage, face, "Insert a spare card. Its face and block 4 will be overwritten.");
    purse.format(OPENING_CENTS);
    String[] uid = {"FF CA 00 00 00"};
    chip.readData(SmartCardRWConst.SC_EXECUTE_AND_READ_DATA, new int[1], uid);
    String number = uid[0].substring(0, uid[0].length() - "9000".length());
    face.directIO(
        DirectIo.CARD_REPRINT,
        new int[] {-1},
        "\n"
            + ESC
            + "cACORNER MARKET\nLoyalty card\n\nNo. "
            + number
            + "\n\n\n\n"
            + ESC
            + "N"
            + account("Top-up", OPENING_CENTS, OPENING_CENTS)
            + "\n\n\n"
            + ESC
            + "cAThank you!");
    stage.snapshot("card", "before");
    handBack(stage, face);

    takeIn(stage, face, "Insert the same card again, to buy a coffee.");
    int balance = purse.debit(PRICE_CENTS);
    face.directIO(
        DirectIo.CARD_REPRINT, new int[] {ACCOUNT_LINE}, account("Coffee", -PRICE_CENTS, balance));
    stage.say(
        "Card "
            + number
            + " paid "
            + money(PRICE_CENTS)
            + ", and has "
            + money(balance)
            + " left.");
    stage.snapshot("card", "after");
    handBack(stage, face);
  }

  private static String account(String item, int changeCents, int balanceCents) {
    return item
        + ESC
        + "rA"
        + (changeCents > 0 ? "+" : "")
        + money(changeCents)
        + ESC
        + "N\n\nBALANCE"
        + ESC
        + "rA"
        + money(balanceCents)
        + ESC
        + "N\n";
  }

  private static String money(int cents) {
    return java.math.BigDecimal.valueOf(cents, 2).toPlainString();
  }

  private static void takeIn(Stage stage, PointCardRW terminal, String request)
      throws JposException {
    stage.hand("insert-card", request);
    terminal.beginInsertion(WAIT_MILLIS);
    terminal.endInsertion();
  }

  private static void handBack(Stage stage, PointCardRW terminal) throws JposException {
    terminal.directIO(DirectIo.CARD_EJECT_HOLD, null, null);
    stage.hand("take-card", "Take the card.");
    terminal.beginRemoval(WAIT_MILLIS);
    terminal.endRemoval();
  }
}
