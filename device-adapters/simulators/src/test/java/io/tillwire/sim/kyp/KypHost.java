package io.tillwire.sim.kyp;

import static org.assertj.core.api.Assertions.assertThat;

import io.tillwire.link.Link;
import io.tillwire.sim.Simulators;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;

/** The host's end of the cable, speaking hexadecimal. */
final class KypHost {
  static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  final KypSimulator device;
  private final Link link;

  KypHost(String model, Map<String, String> switches) throws IOException {
    device = (KypSimulator) Simulators.create(model, switches);
    link = device.line().connect();
  }

  KypHost() throws IOException {
    this("kytronics-kyp1000", Map.of());
  }

  static String frame(String command, String data) {
    byte[] payload = HEX.parseHex(data);
    ByteBuffer frame = ByteBuffer.allocate(10 + payload.length);
    frame.putShort((short) 0x0100).putShort((short) (3 + payload.length)).put((byte) 2);
    frame.put(command.getBytes(StandardCharsets.US_ASCII)).put(payload).put((byte) 3);
    int sum = 1;
    for (byte each : frame.array()) {
      sum ^= each;
    }
    return HEX.formatHex(frame.put((byte) sum).array());
  }

  /** Sends byte by byte, and returns what has come back by then. */
  String send(String hex) throws IOException {
    byte[] bytes = HEX.parseHex(hex);
    for (int i = 0; i < bytes.length; i++) {
      link.write(bytes, i, 1, 0);
    }
    return read(0);
  }

  String read(int timeoutMillis) throws IOException {
    byte[] buffer = new byte[512];
    return HEX.formatHex(buffer, 0, link.read(buffer, timeoutMillis));
  }

  /** A whole handshake. Returns the reply's data, or "error" and its code. */
  String call(String command, String data) throws IOException {
    assertThat(send(frame(command, data))).isEqualTo("06");
    byte[] reply = HEX.parseHex(send("05"));
    send("06");
    return reply[10] == 1
        ? HEX.formatHex(reply, 11, reply.length - 2)
        : "error " + HexFormat.of().formatHex(reply, 8, 10);
  }

  String print(String text) throws IOException {
    return call("P10", HEX.formatHex(text.getBytes(StandardCharsets.ISO_8859_1)));
  }

  MifareCard cardAtAntenna() throws IOException {
    device.press("insert-card");
    call("C32", "03");
    return device.card();
  }
}
