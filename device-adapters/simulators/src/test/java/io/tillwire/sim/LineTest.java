package io.tillwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tillwire.link.Link;
import io.tillwire.sim.thermal.ThermalSimulator;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class LineTest {
  private static final byte[] STATUS_QUERY = {0x10, 0x04, 0x01};

  private final ThermalSimulator printer = (ThermalSimulator) Simulators.create("cashino-kp628e");

  @Test
  void aLineCanTakeShortWritesStallAndDropAtAByte() throws IOException {
    Link link = printer.line().connect();
    printer.line().setMaxWriteBytes(4);
    printer.line().dropAfter(6);
    assertThat(link.write(new byte[10], 0, 10, 0)).isEqualTo(4);
    printer.line().setStalled(true);
    assertThat(link.write(new byte[10], 0, 10, 0)).isZero();
    printer.line().setStalled(false);
    assertThat(link.write(new byte[10], 0, 10, 0)).isEqualTo(2);
    assertThatThrownBy(() -> link.read(new byte[1], 0)).isInstanceOf(EOFException.class);
  }

  @Test
  void anUnpluggedDeviceRefusesConnectionsUntilItIsPluggedIn() throws IOException {
    printer.press("unplug");
    assertThatThrownBy(printer.line()::connect).hasMessageContaining("unplugged");
    printer.press("plug-in");
    assertThat(printer.line().connect().write(STATUS_QUERY, 0, 3, 0)).isEqualTo(3);
  }

  @Test
  void aWrongControlIsRefusedWithTheRightOnes() {
    assertThatThrownBy(() -> printer.press("drawer-open"))
        .hasMessageContainingAll("drawer-open", "paper-out");
  }

  @Test
  void pollingDoesNotFloodTheHistoryWhichIsBounded() {
    for (int poll = 0; poll < 50; poll++) {
      printer.receive(STATUS_QUERY, 0, 3);
    }
    assertThat(printer.commands()).hasSize(1);
    printer.receive("\u0007".repeat(3000).getBytes(StandardCharsets.US_ASCII), 0, 3000);
    assertThat(printer.violationCount()).isEqualTo(3000);
    assertThat(printer.commands()).hasSize(2000);
    assertThat(printer.violations()).hasSize(200);
  }

  @Test
  void theServerAnswersOneClientAfterAnother() throws IOException {
    try (SimulatorServer server = SimulatorServer.start(printer)) {
      for (String line : List.of("one\n", "two\n")) {
        try (Socket client = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
          client.getOutputStream().write(line.getBytes(StandardCharsets.US_ASCII));
          client.getOutputStream().write(STATUS_QUERY);
          assertThat(client.getInputStream().read()).isEqualTo(0x12);
        }
      }
      await().until(() -> printer.paper().lines().equals(List.of("one", "two")));
    }
  }

  @Test
  void aClientThatHasFinishedSendingStillGetsASlowReply() throws IOException {
    printer.line().setReplyDelay(60, 0);
    try (SimulatorServer server = SimulatorServer.start(printer);
        Socket client = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      client.getOutputStream().write(STATUS_QUERY);
      client.shutdownOutput();
      assertThat(client.getInputStream().read()).isEqualTo(0x12);
    }
  }
}
