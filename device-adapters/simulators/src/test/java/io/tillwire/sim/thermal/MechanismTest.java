package io.tillwire.sim.thermal;

import static io.tillwire.sim.thermal.Host.CASHINO;
import static io.tillwire.sim.thermal.Host.GENERIC;
import static io.tillwire.sim.thermal.Host.KALSTEIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MechanismTest {
  private static final String ALL_STATUS = "10 04 01 10 04 02 10 04 03 10 04 04";

  @ParameterizedTest
  @CsvSource({
    "cashino-kp628e, paper-load, 12 12 12 12",
    "cashino-kp628e, paper-near-end, 12 12 12 1E",
    "cashino-kp628e, paper-out, 1A 32 12 72",
    "cashino-kp628e, cover-open, 1A 16 12 12",
    "cashino-kp628e, cutter-jam, 1A 52 1A 12",
    "generic-escpos-58, drawer-close, 16 12 12 12",
    "generic-escpos-58, drawer-open, 12 12 12 12"
  })
  void realTimeStatusShowsEachCondition(String model, String control, String expected)
      throws IOException {
    assertThat(new Host(model).press(control).send(ALL_STATUS).replies()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"paper-out, paper-load", "cover-open, cover-close", "cutter-jam, cutter-clear"})
  void printDataWaitsForTheCureAndOnlyRealTimeQueriesPassIt(String fault, String cure)
      throws IOException {
    Host host = new Host(CASHINO).press(fault).send("'held' 0A 1D 72 01 10 04 01");
    assertThat(host.replies()).isEqualTo("1A");
    assertThat(host.paper().lines()).isEmpty();
    assertThat(host.press(cure).replies()).isEqualTo("00");
    assertThat(host.paper().lines()).containsExactly("held");
  }

  @Test
  void theKalsteinAnswersAndOpensTheDrawerWithoutPaperUntilPrintDataIsInTheWay()
      throws IOException {
    Host host = new Host(KALSTEIN).press("paper-out");
    assertThat(host.send("1B 76 1B 75 00 1B 70 00 19 FA 1B 75 00").replies()).isEqualTo("04 01 00");
    assertThat(host.send("'held' 0A 1B 76").replies()).isEmpty();
    assertThat(host.press("paper-load").replies()).isEqualTo("00");
    assertThat(host.printer.drawerPulses()).isEqualTo(1);
  }

  @Test
  void aFullBufferHoldsTheHostBackButStillTakesStatusQueries() throws IOException {
    Host host = new Host(CASHINO).press("paper-out").send("0A");
    host.printer.setReceiveBuffer(8, true);
    assertThat(host.offer("'0123456789'")).isEqualTo(8);
    for (int poll = 0; poll < 100; poll++) {
      assertThat(host.send("10 04 04").replies()).isEqualTo("72");
    }
    assertThat(host.press("paper-load").send("'89' 0A").paper().lines())
        .containsExactly("0123456789");
  }

  @Test
  void withoutFlowControlASlowPrinterLosesWhatOverflows() {
    Host host = new Host(GENERIC);
    host.printer.setReceiveBuffer(8, false);
    host.printer.setDotsPerSecond(1);
    host.send("1B 4A FF '0123456789'");
    assertThat(host.printer.violations()).singleElement().asString().contains("8 bytes overflowed");
    assertThat(host.printer.bufferedBytes()).isEqualTo(8);
  }

  @Test
  void aSlowPrinterWorksThroughItsBufferByItself() {
    Host host = new Host(GENERIC);
    host.printer.setDotsPerSecond(3000);
    host.send("'line' 0A".repeat(5));
    await().until(() -> host.paper().lines().size() == 5);
  }

  @Test
  void paperThatEndsInAnImageStopsAtThatRow() {
    Host host = new Host(CASHINO);
    host.printer.runOutAfterDots(3);
    assertThat(host.send("1D 76 30 00 01 00 05 00 FF FF FF FF FF").paper().heightDots())
        .isEqualTo(3);
    assertThat(host.press("paper-load").paper().images())
        .extracting(Mark::height)
        .containsExactly(5);
  }

  @ParameterizedTest
  @CsvSource({
    "1D 56 00, -63, true",
    "1B 69, -63, true",
    "1B 6D, -63, false",
    "1B 4A 60 1D 56 31, 33, false",
    "1D 56 42 05, 38, false"
  })
  void theBladeIsTwelveMillimetresPastTheHead(String cut, int y, boolean full) {
    assertThat(new Host(CASHINO).send("'TOTAL' 0A" + cut).paper().cuts())
        .singleElement()
        .extracting(PaperCut::y, PaperCut::isFull)
        .containsExactly(y, full);
  }

  @Test
  void aCutTicketIsReportedUntilItIsTaken() throws IOException {
    Host host = new Host(CASHINO);
    assertThat(host.send("1B 69 10 04 01").replies()).isEqualTo("92");
    assertThat(host.press("take-ticket").send("10 04 01").replies()).isEqualTo("12");
  }

  @Test
  void powerLossEmptiesTheBufferAndForgetsHalfACommand() {
    Host host = new Host(GENERIC).press("paper-out").send("'lost' 0A 1D 76 30 00 01 00 09 00");
    host.press("power-off")
        .send("'unheard' 0A")
        .press("paper-load")
        .press("power-on")
        .send("'new' 0A");
    assertThat(host.paper().lines()).containsExactly("new");
  }

  @Test
  void realTimeRequestsPassHeldDataAndCanClearIt() throws IOException {
    Host host = new Host(GENERIC).press("paper-out").send("'lost' 0A 10 05 02 10 14 01 00 02");
    assertThat(host.printer.isDrawerOpen()).isTrue();
    assertThat(host.send("10 14 08 01 03 14 01 06 02 08").replies()).isEqualTo("37 25 00");
    host.press("paper-load")
        .press("cutter-jam")
        .send("'lost too' 0A 10 05 02")
        .press("cutter-clear");
    assertThat(host.paper().lines()).isEmpty();
  }

  @Test
  void imageDataThatSpellsAStatusQueryIsAnsweredAndStillPrinted() throws IOException {
    Host host = new Host(CASHINO).send("1D 76 30 00 01 00 03 00 10 04 01");
    assertThat(host.replies()).isEqualTo("12");
    assertThat(host.corner(8, 3)).containsExactly("...#....", ".....#..", ".......#");
  }

  @Test
  void automaticStatusComesAtOnceAndOnEachChange() throws IOException {
    Host host = new Host(GENERIC).send("1D 61 0F 'a' 0A");
    assertThat(host.press("paper-out").replies()).isEqualTo("14 00 00 00 1C 00 0C 00");
  }

  @Test
  void aLaggingDrawerOpensAfterItsPulse() {
    Host host = new Host(GENERIC);
    host.printer.setDrawerLagMillis(20);
    synchronized (host.printer) {
      assertThat(host.send("1B 70 00 19 FA").printer.isDrawerOpen()).isFalse();
    }
    await().until(host.printer::isDrawerOpen);
  }

  @Test
  void aLockedFeedButtonMovesNoPaper() {
    Host host = new Host(KALSTEIN).press("feed-button").send("1B 63 35 01").press("feed-button");
    assertThat(host.printer.isPanelLocked()).isTrue();
    assertThat(host.paper().heightDots()).isEqualTo(30);
  }

  @Test
  void onlyTheLatestPaperIsKeptAndOldSnapshotsStayAsTheyWere() {
    Host host = new Host(GENERIC).send("'first' 0A");
    Paper early = host.paper();
    Paper late = host.send("1B 64 FF".repeat(30) + "'last' 0A").paper();
    assertThat(early.lines()).containsExactly("first");
    assertThat(late.lines()).containsExactly("last");
    assertThat(late.isTruncated()).isTrue();
    assertThat(late.heightDots()).isEqualTo(200_000);
    assertThat(host.printer.pictures().get("paper").getHeight()).isEqualTo(4080);
  }
}
