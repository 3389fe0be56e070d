package io.tillwire.sim.kyp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KypCardTest {
  private static final String KEY_A = "A1 A2 A3 A4 A5 A6";
  private static final String KEY_B = "B1 B2 B3 B4 B5 B6";
  private static final String VALUE = "87 D6 12 00 78 29 ED FF 87 D6 12 00 11 EE 11 EE";

  private KypHost host;
  private KypSimulator device;
  private MifareCard card;

  @BeforeEach
  void connect() throws IOException {
    host = new KypHost();
    device = host.device;
    card = host.cardAtAntenna();
  }

  @ParameterizedTest
  @CsvSource({
    "32x32,true,17,1B",
    "32x32,false,19,1B",
    "48x24,true,22,12",
    "48x24,false,26,12",
    "64x32,true,17,0D"
  })
  void theSwitchesSetColumnsAndLines(String font, String margins, int columns, String lastLine)
      throws IOException {
    KypHost other =
        new KypHost("kytronics-kyp6000", Map.of("fontSize", font, "cardMargins", margins));
    other.device.press("insert-card");
    other.print("x".repeat(columns + 1));
    assertThat(other.device.lines()).containsExactly("x".repeat(columns), "x");
    assertThat(other.call("P31", "01 " + lastLine)).endsWith(lastLine);
    assertThat(other.print("a\rb")).isEqualTo("error 2604");
  }

  @Test
  void aPartialEraseClearsTheSelectedLinesAndAFullOneAll() throws IOException {
    host.print("one\rtwo\rthree\rfour");
    host.send("01 00 00 08 02 50 33 30 01 E0 00 00 00 03 BB 05 06");
    host.call("P21", "00");
    assertThat(device.lines()).containsExactly("", "", "", "four");
    host.call("P20", "00");
    assertThat(device.lines()).isEmpty();
  }

  @Test
  void printingOverOldTextSmudgesIt() throws IOException {
    card.setLines("PAY 100");
    host.print("     50!");
    assertThat(device.lines()).containsExactly("PAY 1▒0!");
  }

  @Test
  void aCardComesBackUnlessTheMachineKeptIt() throws IOException {
    device.press("take-card");
    assertThat(device.position()).isEqualTo(CardPosition.RF);
    device.press("jam");
    assertThat(host.call("C36", "")).isEqualTo("error 2004");
    device.press("clear-jam");
    host.call("C36", "");
    assertThat(host.call("C16", "")).isEqualTo("00");
    assertThat(host.cardAtAntenna()).isSameAs(card);
    host.call("C34", "");
    assertThat(host.cardAtAntenna().uid()).isNotEqualTo(card.uid());
    assertThat(device.facts()).containsEntry("Cards captured", "1");
  }

  @Test
  void missingPartsRefuseTheirCommands() throws IOException {
    KypHost bare = new KypHost("kytronics-kyp6000", Map.of("rfFitted", "false"));
    bare.cardAtAntenna();
    assertThat(bare.call("C34", "")).isEqualTo("error 2002");
    assertThat(bare.call("R61", "")).isEqualTo("error 2300");
  }

  @Test
  void onlyAValueBlockHasABalanceAndItKeepsItsAddress() throws IOException {
    assertThat(host.call("R41", "01 00 01 00 00 00")).isEqualTo("error 2306");
    host.call("R32", "01 00 " + VALUE);
    assertThat(card.value(1, 0)).hasValue(1234567);
    host.call("R41", "01 00 00 01 00 00");
    assertThat(host.call("R31", "01 00"))
        .isEqualTo("01 00 87 D7 12 00 78 28 ED FF 87 D7 12 00 11 EE 11 EE");
    assertThat(device.facts()).containsEntry("Sector 1 block 0", "value 1234823");
  }

  @Test
  void aSectorIsWrittenAndReadAsThreeNumberedBlocks() throws IOException {
    String blocks = "00 " + VALUE + " 01" + " 11".repeat(16) + " 02" + " 22".repeat(16);
    host.call("R37", "02 " + blocks);
    assertThat(host.call("R36", "02")).isEqualTo(blocks);
    assertThat(card.block(2, 2)).containsOnly(0x22);
  }

  @Test
  void inAPurseKeyASpendsAndKeyBTopsUpAndNeitherIsEverShown() throws IOException {
    card.setValue(1, 0, 50);
    host.call("R54", "01 " + KEY_A + " 08 77 8F 00 " + KEY_B);
    assertThat(host.call("R31", "01 00")).isEqualTo("error 2302");
    host.call("R55", "02 01 " + KEY_A + " " + KEY_B);
    assertThat(host.call("R42", "01 00 05 00 00 00")).isEmpty();
    assertThat(host.call("R41", "01 00 07 00 00 00")).isEqualTo("error 2306");
    host.call("R53", "02");
    host.call("R41", "01 00 07 00 00 00");
    assertThat(card.value(1, 0)).hasValue(52);
    assertThat(host.call("R31", "01 03"))
        .isEqualTo("01 03" + " 00".repeat(6) + " 08 77 8F" + " 00".repeat(7));
    host.call("R32", "01 03 " + KEY_A + " 08 77 8F 00 " + KEY_B);
    assertThat(device.commands() + " " + device.facts())
        .contains("R54")
        .doesNotContain("A1 A2", "B1 B2");
  }

  @Test
  void aReadableKeyBOpensNothing() throws IOException {
    assertThat(host.call("R31", "01 03")).endsWith("00 FF 07 80 69 FF FF FF FF FF FF");
    host.call("R53", "02");
    assertThat(host.call("R31", "01 00")).isEqualTo("error 2304");
  }

  @Test
  void invalidAccessBytesBlockTheSector() throws IOException {
    host.call("R54", "01" + " FF".repeat(16));
    assertThat(host.call("R31", "01 00")).isEqualTo("error 2302");
    assertThat(device.violations()).singleElement().asString().contains("blocked sector 1");
  }

  @Test
  void thePictureShowsWhatIsPrinted() throws IOException {
    int[] blank = pixels();
    host.print("POINTS 120");
    assertThat(device.transcripts()).containsEntry("card", List.of("POINTS 120"));
    assertThat(Arrays.equals(pixels(), blank)).isFalse();
    host.call("P20", "00");
    assertThat(Arrays.equals(pixels(), blank)).isTrue();
  }

  private int[] pixels() {
    return device.pictures().get("card").getRGB(0, 0, 300, 100, null, 0, 300);
  }

  @Test
  void aCardThatStandsByIsPrintedWhereItStands() throws IOException {
    host.call("P31", "01 01");
    host.call("C32", "05");
    host.call("P31", "01 02");
    host.print("a");
    host.print("b");
    assertThat(device.lines()).containsExactly("", "a", "b");
  }
}
