package io.tillwire.sim.winpos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WinposPaperTest {
  private static final Map<String, String> INVOICE =
      Map.of(
          "tp3688",
              "1B 1B 50 42 31 B3 5C A5 5C ' 120' 0D 1B 1B 4C 42 31 0D 1B 50 42 01 0E 'T' 0E 'X' '!' 0A 1B 1B 56 42 0D",
          "escpos", "1B 40 B3 5C A5 5C ' 120' 1B 64 02 1B 21 21 'TX' 1B 21 01 '!' 0A 1B 0C");

  @Test
  void bothCommandSetsLeaveTheSameInvoice() throws IOException {
    WinposHost tp = new WinposHost("tp3688");
    WinposHost escPos = new WinposHost("escpos");
    tp.send(INVOICE.get("tp3688"));
    escPos.send(INVOICE.get("escpos"));
    assertThat(tp.device.receipts())
        .singleElement()
        .hasToString("form 1 [許功 120, , TX! wide at {0, 1}] stamps 1 cut finished");
    assertThat(tp.device.journals())
        .singleElement()
        .hasToString("form 1 [許功 120, , TX! wide at {0, 1}] stamps 0 finished");
    assertThat(escPos.device.receipts()).isEqualTo(tp.device.receipts());
    assertThat(escPos.device.journals()).isEqualTo(tp.device.journals());
    assertThat(tp.device.violations()).isEmpty();
    assertThat(escPos.device.violations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"tp3688", "escpos"})
  void anyChunkingGivesTheSameResult(String mode) throws IOException {
    WinposHost whole = new WinposHost(mode);
    whole.send(INVOICE.get(mode));
    byte[] bytes = WinposHost.bytes(INVOICE.get(mode));
    for (int size = 1; size < bytes.length; size++) {
      WinposSimulator device = new WinposHost(mode).device;
      for (int start = 0; start < bytes.length; start += size) {
        device.receive(bytes, start, Math.min(size, bytes.length - start));
      }
      assertThat(device.receipts()).isEqualTo(whole.device.receipts());
      assertThat(device.commands()).hasToString(whole.device.commands().toString());
    }
  }

  @ParameterizedTest
  @CsvSource({"tp3688", "escpos"})
  void noiseNeverBreaksTheSimulator(String mode) throws IOException {
    WinposSimulator device = new WinposHost(mode, Map.of("display", "wd-304")).device;
    byte[] alphabet =
        WinposHost.bytes("1B 1B 1B 1B 0D 0A 0C 0E 10 1D 04 05 01 A5 FF 'PVLqQABR01cdpz!'");
    new Random(550)
        .ints(20_000, 0, alphabet.length)
        .forEach(index -> device.receive(alphabet, index, 1));
    assertThat(device.violations()).hasSize(200);
    assertThat(device.isIdle()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "tp3688,1B 40,no such command",
        "tp3688,'text',outside a command",
        "tp3688,1B 56 0D,s must be",
        "tp3688,1B 4C 42 10,n must be",
        "tp3688,1B 50 42 31 '1234567890123456789012345',longer than 24",
        "tp3688,1B 50 42 31 A5 0D,not Big5",
        "tp3688,1B 50 56 31 'x' 0D,DIP 2-2",
        "tp3688,1B 51 41 'x' 0D,no display",
        "tp3688,1B 47 1B 47,solenoid",
        "escpos,1B 70 00 FA 01 1B 70 00 FA 01,solenoid",
        "escpos,0C,no such command",
        "escpos,1C,no such command",
        "escpos,1B 43 20,no such command",
        "escpos,1D 21,no such command",
        "escpos,1B 52 0B,0 to 10",
        "escpos,1B 20 20,0 to 31",
        "escpos,1B 63 30 05,only ESC c 0",
        "escpos,'x' 1B 63 30 01,beginning of a line",
        "escpos,1B 70 01 19 FA,m must be",
        "escpos,10 04 05,1 to 4",
        "escpos,10 05 00,1 or 2",
        "escpos,'1234567890123456789012345',wider",
        "escpos,1B 21 00 '12345678901234567890',wider",
        "escpos,1B 63 30 02 1B 64 1F,past the end"
      })
  void whatTheManualDoesNotAllowIsAViolation(String mode, String script, String reason)
      throws IOException {
    WinposHost host = new WinposHost(mode);
    host.send(script);
    assertThat(host.device.violations()).singleElement().asString().contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {"tp3688,1B 50 52 31 'item' 0D", "escpos,1B 63 30 02 'item' 0A"})
  void aFormHoldsExactlyItsLines(String mode, String line) throws IOException {
    WinposHost host = new WinposHost(mode);
    host.device.setFormLines(18);
    host.send((line + " ").repeat(18));
    assertThat(host.device.violations()).isEmpty();
    assertThat(host.device.journals()).isEmpty();
    host.send(line);
    assertThat(host.device.violations()).singleElement().asString().contains("past the end");
  }

  @Test
  void everyPageEndUsesUpAFormAndABareOneDoesNotStamp() throws IOException {
    WinposHost host = new WinposHost("escpos", Map.of("pageEnd", "ff"));
    host.send("'sale' 0C 1B 0C");
    assertThat(host.device.receipts())
        .hasToString("[form 1 [sale] stamps 0 cut finished, form 2 [] stamps 1 cut finished]");
  }

  @Test
  void theTranscriptHeadsEachForm() throws IOException {
    WinposHost host = new WinposHost("escpos");
    host.send("'sale' 1B 0C");
    assertThat(host.device.transcripts())
        .isEqualTo(
            Map.of("paper", List.of("[receipt 1, stamped, cut]", "sale", "[journal 1]", "sale")));
  }

  @Test
  void aLineWithoutAFeedOverprints() throws IOException {
    WinposHost host = new WinposHost("tp3688");
    host.send("1B 50 52 31 'ab  e' 0D 1B 50 52 30 ' xc' 0B 0D 1B 53 1B 43");
    assertThat(host.device.receipts()).hasToString("[form 1 [a▒c e] stamps 1 cut]");
  }

  @Test
  void nationalSetsChangeAsciiButNotBig5() throws IOException {
    WinposHost host = new WinposHost("escpos");
    host.send("1B 52 02 5C B3 5C 7E 1B 52 03 23 0A");
    assertThat(host.receiptText()).containsExactly(List.of("Ö許ß£"));
  }

  @Test
  void outOfParallelModeALineRunsOnAcrossTheJournal() throws IOException {
    WinposHost host = new WinposHost("escpos");
    host.send("1B 7A 00 '" + "r".repeat(24) + "journal' 0A");
    assertThat(host.device.journals().get(0).text()).containsExactly("journal");
  }

  @Test
  void aSlipTakesFiftyFiveColumns() throws IOException {
    WinposHost host = new WinposHost("escpos", Map.of("slip", "true"));
    host.device.press("insert-slip");
    host.send("1B 63 30 08 '" + "v".repeat(55) + "' 0A");
    assertThat(host.device.slips().get(0).text()).containsExactly("v".repeat(55));
    assertThat(host.device.receipts()).isEmpty();
  }

  @Test
  void theChineseDisplayHasDoubleHeightRows() throws IOException {
    WinposHost host = new WinposHost("tp3688", Map.of("display", "WD-304"));
    host.send("1B 71 42 'gone' 0D 1B 71 45 '合計 120' 0D 1B 1B 71 44 'four' 0D");
    assertThat(host.device.displayRows()).containsExactly("合計 120", "", "", "four");
    assertThat(host.device.isDoubleHeight(0)).isTrue();
    assertThat(host.device.displayWrites()).isEqualTo(3);
    assertThat(host.device.pictures()).containsOnlyKeys("paper", "display");
  }

  @ParameterizedTest
  @CsvSource({"wd-111,11", "wd-202,20"})
  void theOtherDisplaysWantWholeRows(String display, int columns) throws IOException {
    WinposHost host = new WinposHost("tp3688", Map.of("display", display));
    host.send("1B 51 41 '" + "8".repeat(columns) + "' 0D 1B 51 41 '1' 0D");
    assertThat(host.device.displayRows()).first().isEqualTo("8".repeat(columns));
    assertThat(host.device.violations()).singleElement().asString().contains("row of " + columns);
  }

  @Test
  void anUnknownSwitchPositionIsRefused() {
    assertThatThrownBy(() -> new WinposHost("tp3688", Map.of("display", "wd-999")))
        .hasMessageContaining("wd-304");
  }
}
