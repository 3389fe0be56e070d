package io.tillwire.sim.kyp;

import static org.assertj.core.api.Assertions.assertThat;

import io.tillwire.sim.Received;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KypHandshakeTest {
  private static final String DEBIT = KypHost.frame("R42", "01 00 0A 00 00 00");
  private static final String DEBITED = "01 00 00 06 02 52 34 32 00 00 01 03 52";

  private KypHost host;
  private KypSimulator device;

  @BeforeEach
  void connect() throws IOException {
    host = new KypHost();
    device = host.device;
    host.cardAtAntenna().setValue(1, 0, 100);
  }

  @Test
  void theWorkedFramesGetTheWorkedReplies() throws IOException {
    String eject = KypHost.frame("C33", "");
    assertThat(host.send("01 00 00 03 02 43 31 36 03 46 05"))
        .isEqualTo("06 01 00 00 07 02 43 31 36 00 00 01 08 03 4B");
    assertThat(host.send("06 " + eject + " 05"))
        .isEqualTo("06 01 00 00 06 02 43 33 33 00 00 01 03 45");
    device.press("take-card");
    assertThat(host.send("06 " + eject + " 05"))
        .isEqualTo("06 01 00 00 06 02 43 33 33 20 05 00 03 61");
    assertThat(host.send("06 01 00 00 03 02 43 31 31 03 41 05"))
        .startsWith("06 01 00 00 24 02 43 31 31 00 00 01 4B 59 50 2D 31");
    assertThat(device.violations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "COMMAND_LOST,'',05,100",
    "COMMAND_DAMAGED,15,05,100",
    "NAK,15,05,100",
    "CAN,18,05,100",
    "ACK_LOST,''," + DEBITED + ",90",
    "ACK_DAMAGED,86," + DEBITED + ",90",
    "ENQ_LOST,06,'',90",
    "REPLY_LOST,06,'',90",
    "REPLY_DAMAGED,06,01 00 00 06 02 52 34 32 20 00 01 03 52,90",
    "NOISE_BEFORE_REPLY,06,FF 01 7E 00 A5 " + DEBITED + ",90",
    "CARD_PULLED_BEFORE,06,01 00 00 06 02 52 34 32 23 05 00 03 75,100",
    "CARD_PULLED_AFTER,06," + DEBITED + ",90",
    "CARD_PULLED_UNVERIFIED,06,01 00 00 06 02 52 34 32 23 03 00 03 73,90"
  })
  void aFaultStrikesItsStepOfTheNamedCommand(
      FrameFault fault, String answer, String reply, int balance) throws IOException {
    device.injectFault(fault, "R42");
    assertThat(host.call("C16", "")).isEqualTo("08");
    assertThat(host.send(DEBIT)).isEqualTo(answer);
    assertThat(host.send("05")).isEqualTo(reply);
    assertThat(device.card().value(1, 0)).hasValue(balance);
    assertThat(device.executed("R42")).isEqualTo((100 - balance) / 10);
    assertThat(device.isFaultPending()).isFalse();
    assertThat(device.violations()).isEmpty();
  }

  @Test
  void aReplyIsRepeatedUntilAcknowledgedButTheWorkIsNot() throws IOException {
    device.injectFault(FrameFault.FINAL_ACK_LOST);
    host.send(DEBIT + " 05 06");
    assertThat(host.send("15")).isEqualTo(DEBITED);
    device.setRepeatsReply(false);
    assertThat(host.send("15 05")).isEmpty();
    device.setRepeatsReply(true);
    assertThat(host.send("06 15")).isEmpty();
    assertThat(device.executed("R42")).isOne();
  }

  @ParameterizedTest
  @CsvSource({"ACK_LATE,''", "REPLY_LATE,06"})
  void nothingOvertakesALateByte(FrameFault fault, String early) throws IOException {
    device.injectFault(fault, "", 5);
    synchronized (device) {
      assertThat(host.send(DEBIT + " 05 06 05")).isEqualTo(early);
    }
    assertThat((early + " " + host.read(30_000)).trim()).isEqualTo("06 " + DEBITED + " 05");
  }

  @Test
  void workThatStartsAtTheEnquiryIsDroppedForTheNextFrame() throws IOException {
    device.setWorkStartsAtEnquiry(true);
    host.send(DEBIT);
    host.call("C16", "");
    assertThat(device.executed("R42")).isZero();
    assertThat(host.send(DEBIT + " 05")).endsWith(DEBITED);
  }

  @Test
  void atRealSpeedASecondCommandFindsTheTerminalBusy() throws IOException {
    device.setRealSpeed(true);
    synchronized (device) {
      assertThat(host.send(DEBIT + " 05")).isEqualTo("06");
      assertThat(host.call("C16", "")).isEqualTo("error 2007");
    }
    org.awaitility.Awaitility.await().until(() -> device.executed("R42") == 1);
  }

  @Test
  void aWrongCheckSumIsRefusedAndReported() throws IOException {
    assertThat(host.send("01 00 00 03 02 43 31 36 03 47")).isEqualTo("15");
    assertThat(device.violations()).singleElement().asString().contains("BCC");
    assertThat(host.call("C16", "")).isEqualTo("08");
  }

  @ParameterizedTest
  @CsvSource({
    "C37,'',2001",
    "C16,00,2003",
    "C24,01 04,2003",
    "C24,00 00,2003",
    "C32,01,2002",
    "P31,01 13,2604",
    "P20,'',2003",
    "P10,41 0A,2003",
    "R31,10 00,2003",
    "R41,01 03 01 00 00 00,2003",
    "R41,00 00 01 00 00 00,2303",
    "R41,01 00 FF FF FF 7F,2306",
    "R53,00,2003"
  })
  void whatTheManualDoesNotAllowIsAViolation(String command, String data, String code)
      throws IOException {
    assertThat(host.call(command, data)).isEqualTo("error " + code);
    assertThat(device.violations()).extracting(Received::name).containsExactly(command);
  }

  @Test
  void anyErrorCodeCanBePlannedOnce() throws IOException {
    device.failNext("P32", 0x2603);
    assertThat(host.call("P32", "")).isEqualTo("error 2603");
    assertThat(host.call("P32", "")).isEmpty();
  }
}
