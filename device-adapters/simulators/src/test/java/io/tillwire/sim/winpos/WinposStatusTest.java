package io.tillwire.sim.winpos;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WinposStatusTest {
  private static final String LINE = "1B 50 42 31 'abc' 0D ";

  @ParameterizedTest
  @CsvSource({
    "drawer-close,00 00 00 70 20",
    "drawer-open,04 00 00 70 30",
    "paper-near-end,00 00 00 78 22",
    "insert-slip,00 00 00 60 00",
    "paper-out,08 40 80 38 EA",
    "journal-out,08 40 80 54 E9",
    "mark-error,08 40 80 10 E8",
    "motor-lock,08 40 04 70 68"
  })
  void realTimeRepliesFollowTheManualsTables(String control, String replies) throws IOException {
    WinposHost host = new WinposHost("escpos", Map.of("slip", "true"));
    host.device.setUndefinedBits(0);
    host.device.press(control);
    assertThat(host.send("10 04 01 10 04 02 10 04 03 10 04 04 1D 05")).isEqualTo(replies);
  }

  @ParameterizedTest
  @CsvSource({
    "drawer-open,S000000000",
    "insert-slip,S000100000",
    "paper-out,S100000100",
    "journal-out,S010000100",
    "motor-lock,S000010000"
  })
  void escOFollowsTheManualsTable(String control, String reply) throws IOException {
    WinposHost host = new WinposHost("tp3688", Map.of("slip", "true"));
    host.device.press(control);
    assertThat(host.escO()).isEqualTo(reply + "\r");
  }

  @Test
  void theMarksPolarityIsASwitch() throws IOException {
    assertThat(new WinposHost("escpos", Map.of("markPolarity", "low")).send("10 04 04 0A 10 04 04"))
        .isEqualTo("12 72");
    assertThat(new WinposHost("tp3688", Map.of("markPolarity", "high")).escO()).startsWith("S11");
  }

  @Test
  void automaticStatusComesWhenEnabledAndOnWatchedChanges() throws IOException {
    WinposHost host = new WinposHost("escpos");
    host.device.setUndefinedBits(0);
    assertThat(host.send("1D 61 01 0A")).isEqualTo("00 00 10 00");
    assertThat(host.send("1B 70 00 19 FA 1B 75 00")).isEqualTo("04 00 1C 00 31");
    assertThat(host.send("1B 40 1B 70 00 19 FA")).isEmpty();
    assertThat(host.device.drawerPulses()).isEqualTo(2);
    assertThat(host.device.violations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"01,one two three", "02,one"})
  void afterAFaultDataWaitsUntilItIsResumedOrCleared(String recovery, String printed)
      throws IOException {
    WinposHost host = new WinposHost("escpos");
    host.device.strikeAfterLines(WinposFault.MOTOR_LOCK, 1);
    host.send("'one' 0A 'two' 0A 'three' 0A 10 05 01");
    host.device.removeCauses();
    assertThat(host.device.bufferedBytes()).isEqualTo(10);
    assertThat(host.device.isOnline()).isFalse();
    host.send("10 05 " + recovery);
    assertThat(host.receiptText()).containsExactly(List.of(printed.split(" ")));
    assertThat(host.device.isOnline()).isTrue();
  }

  @Test
  void aNewRollCarriesOnWithAFreshForm() throws IOException {
    WinposHost host = new WinposHost("tp3688");
    host.device.strikeAfterLines(WinposFault.RECEIPT_OUT, 2);
    host.send(LINE.repeat(3));
    host.device.press("paper-load");
    assertThat(host.receiptText()).containsExactly(List.of("abc", "abc"), List.of("abc"));
    assertThat(host.device.journals()).hasSize(1);
    host.device.press("feed-to-mark");
    assertThat(host.escO()).isEqualTo("S000000000\r");
  }

  @Test
  void escRDropsAPageEndThatAFaultHeldUp() throws IOException {
    WinposHost host = new WinposHost("tp3688");
    host.device.strikeAtPageEnd(WinposFault.MARK_ERROR);
    host.send(LINE + "1B 56 42 1B 1B 52 0D");
    assertThat(host.device.isOnline()).isFalse();
    host.device.press("clear-fault");
    assertThat(host.device.receipts()).hasToString("[form 1 [abc] stamps 0]");
  }

  @Test
  void aFullBufferRaisesTheBusyLineOrOverflows() throws IOException {
    WinposHost host = new WinposHost("tp3688");
    host.device.setPaused(true);
    byte[] job = WinposHost.bytes(LINE.repeat(1030));
    assertThat(host.device.receive(job, 0, job.length)).isEqualTo(8192);
    assertThat(host.device.violations()).isEmpty();
    host.device.setFlowControl(false);
    host.send(LINE.repeat(2));
    assertThat(host.escO()).isEqualTo("S000001010\r");
    assertThat(host.device.violations()).singleElement().asString().contains("overflowed");
  }

  @Test
  void withDip15OffAnErrorKeepsEvenQueriesOut() throws IOException {
    WinposSimulator device = new WinposHost("escpos").device;
    device.setBusyOnError(true);
    device.press("paper-out");
    assertThat(device.receive(WinposHost.bytes("10 04 01"), 0, 3)).isZero();
  }

  @Test
  void aSlowPrinterSaysThatItIsPrinting() throws IOException {
    WinposHost host = new WinposHost("tp3688");
    host.device.setLineMillis(2);
    synchronized (host.device) {
      host.send(LINE.repeat(3));
      assertThat(host.escO()).isEqualTo("S000001000\r");
    }
    org.awaitility.Awaitility.await().until(host.device::isIdle);
    assertThat(host.receiptText()).containsExactly(List.of("abc", "abc", "abc"));
  }

  @Test
  void lossOfPowerEmptiesTheBuffer() throws IOException {
    WinposHost host = new WinposHost("escpos");
    host.device.setPaused(true);
    host.send("'lost' 0A 1B");
    host.device.press("power-off");
    host.device.press("power-on");
    host.device.setPaused(false);
    host.send("'kept' 0A");
    assertThat(host.receiptText()).containsExactly(List.of("kept"));
  }
}
