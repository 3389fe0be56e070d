package io.tillwire.e2e.soak;

import static io.tillwire.e2e.support.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.tillwire.e2e.card.CardRig;
import io.tillwire.e2e.support.Transport;
import io.tillwire.jpos.DirectIo;
import io.tillwire.jpos.Purse;
import io.tillwire.sim.kyp.MifareCard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import jpos.BaseControl;
import jpos.JposException;
import jpos.MSR;
import jpos.PointCardRW;
import jpos.RFIDScanner;
import jpos.RFIDScannerConst;
import jpos.SmartCardRW;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The real job, over real links, amid mishaps. {@code -Dtillwire.soak.jobs=N} sets the jobs of each
 * run.
 */
class CardSoakTest {
  private static final int JOBS = Integer.getInteger("tillwire.soak.jobs", 14);
  private static final int OPENING_BALANCE = 1_000_000;
  private static final int BALANCE_LINE = 4;

  private interface Step {
    void run() throws JposException;
  }

  @ParameterizedTest
  @CsvSource({
    "TCP,kytronics-kyp1000,1",
    "TCP,kytronics-kyp6000,2",
    "PTY,kytronics-kyp1000,3",
    "PTY,kytronics-kyp6000,4"
  })
  void everyPurchaseIsDebitedOnceAndPrintedWhole(Transport transport, String profile, int seed)
      throws Exception {
    try (CardRig t =
        new CardRig(
            transport,
            profile,
            "ackTimeoutMillis=40",
            "replyTimeoutMillis=60",
            "moveTimeoutMillis=60",
            "printTimeoutMillis=60",
            "keyA=A0A1A2A3A4A5",
            "retryCount=1")) {
      t.kyp.setWorkStartsAtEnquiry(seed % 2 == 0);
      t.kyp.setRepeatsReply(seed == 1 || seed == 4);
      PointCardRW face = t.rig.open(new PointCardRW());
      SmartCardRW chip = t.rig.open(new SmartCardRW());
      for (BaseControl control : List.of(face, chip)) {
        persist(() -> control.claim(0));
        persist(() -> control.setDeviceEnabled(true));
      }
      List<MifareCard> cards = List.of(customer(1), customer(2), customer(3));
      CardMishaps mishaps = new CardMishaps(t.kyp, seed);
      CardMishaps.Kind[] kinds = CardMishaps.Kind.values();
      int failures = 0;
      for (int job = 0; job < JOBS; job++) {
        mishaps.begin(kinds[job % kinds.length]);
        try {
          failures += purchase(t, face, chip, cards.get(job % cards.size()), 1 + job % 2);
        } finally {
          mishaps.end();
        }
      }
      persist(
          () -> assertThat(CardRig.direct(chip, DirectIo.TERMINAL_RETRY_COUNT, 0, null)).isOne());
      assertThat(t.kyp.executed("R42")).isEqualTo(JOBS);
      System.out.printf(
          "Card soak, %s over %s: %d purchases, %d reported failures%n",
          profile, transport, JOBS, failures);
    }
  }

  @Test
  void openingAndClosingLeavesNoThreadAndNoConnection() throws Exception {
    try (CardRig t = new CardRig()) {
      List<BaseControl> controls =
          List.of(new PointCardRW(), new SmartCardRW(), new RFIDScanner(), new MSR());
      List<String> names =
          controls.stream()
              .map(control -> t.rig.entry(control.getClass().getSimpleName()))
              .toList();
      for (int cycle = 0; cycle < Math.max(JOBS, 200); cycle++) {
        BaseControl control = controls.get(cycle % controls.size());
        control.open(names.get(cycle % controls.size()));
        control.claim(0);
        control.setDeviceEnabled(true);
        if (control instanceof RFIDScanner tags) {
          tags.startReadTags(RFIDScannerConst.RFID_RT_ID, null, null, 0, 0, null);
        }
        control.close();
      }
      eventually(() -> assertThat(t.kyp.line().isConnected()).isFalse());
      eventually(
          () ->
              assertThat(
                      Thread.getAllStackTraces().values().stream()
                          .flatMap(Arrays::stream)
                          .map(StackTraceElement::getClassName))
                  .noneMatch(
                      name ->
                          name.startsWith("io.tillwire.jpos.card") || name.endsWith(".Poller")));
    }
  }

  private static MifareCard customer(int uid) {
    MifareCard card = new MifareCard(uid);
    card.setValue(1, 0, OPENING_BALANCE);
    card.setKeys(1, CardRig.bytes("A0A1A2A3A4A5"), CardRig.bytes("B0B1B2B3B4B5"));
    card.setLines(
        "CORNER MARKET", "", "", "Customer " + uid, "BALANCE " + OPENING_BALANCE, "Thank you");
    return card;
  }

  /** Does each step until it is confirmed, and checks every answer against the card itself. */
  private static int purchase(
      CardRig t, PointCardRW face, SmartCardRW chip, MifareCard card, int price) {
    List<String> expected = new ArrayList<>(card.lines());
    int before = card.value(1, 0).orElseThrow();
    Purse purse = Purse.on(chip);
    AtomicBoolean unknown = new AtomicBoolean();
    t.kyp.insert(card);
    int failures = persist(() -> face.beginInsertion(30_000));
    failures +=
        persist(
            () -> {
              if (unknown.get() && purse.balance() == before - price) {
                return;
              }
              assertThat(card.value(1, 0))
                  .as("after a debit that was reported as not made")
                  .hasValue(before);
              try {
                assertThat(purse.debit(price)).isEqualTo(before - price);
              } catch (JposException e) {
                unknown.set(Purse.isOutcomeUnknown(e));
                throw e;
              }
            });
    expected.set(BALANCE_LINE, "BALANCE " + (before - price));
    failures +=
        persist(
            () ->
                CardRig.direct(
                    face, DirectIo.CARD_REPRINT, BALANCE_LINE, expected.get(BALANCE_LINE)));
    failures += persist(() -> face.directIO(DirectIo.CARD_EJECT_HOLD, null, null));
    t.kyp.press("take-card");
    failures += persist(() -> face.beginRemoval(30_000));
    assertThat(card.lines()).isEqualTo(expected);
    assertThat(card.value(1, 0)).hasValue(before - price);
    return failures;
  }

  /** Returns how often the step failed before it worked. */
  private static int persist(Step step) {
    AtomicInteger failures = new AtomicInteger();
    eventually(
        () -> {
          try {
            step.run();
          } catch (JposException e) {
            failures.incrementAndGet();
            throw new AssertionError(e);
          } catch (AssertionError wrong) {
            // A wrong result must end the test, not be tried again.
            throw new IllegalStateException(wrong);
          }
        });
    return failures.get();
  }
}
