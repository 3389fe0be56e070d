package io.tillwire.sim.winpos;

import static org.assertj.core.api.Assertions.assertThat;

import io.tillwire.link.Link;
import io.tillwire.sim.Simulators;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** The host's end of the cable. Scripts are hexadecimal, with Big5 text between single quotes. */
final class WinposHost {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  final WinposSimulator device;
  private final Link link;

  WinposHost(String mode, Map<String, String> switches) throws IOException {
    device = (WinposSimulator) Simulators.create("winpos-wp550-" + mode, switches);
    link = device.line().connect();
  }

  WinposHost(String mode) throws IOException {
    this(mode, Map.of());
  }

  static byte[] bytes(String script) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String[] parts = script.split("'");
    for (int i = 0; i < parts.length; i++) {
      bytes.writeBytes(
          i % 2 == 0 ? HEX.parseHex(parts[i].trim()) : parts[i].getBytes(Charset.forName("Big5")));
    }
    return bytes.toByteArray();
  }

  /** Returns what has come back by then. */
  String send(String script) throws IOException {
    byte[] bytes = bytes(script);
    assertThat(device.receive(bytes, 0, bytes.length)).isEqualTo(bytes.length);
    byte[] reply = new byte[256];
    return HEX.formatHex(reply, 0, link.read(reply, 0));
  }

  String escO() throws IOException {
    return new String(HEX.parseHex(send("1B 1B 4F")), StandardCharsets.US_ASCII);
  }

  List<List<String>> receiptText() {
    return device.receipts().stream().map(Form::text).toList();
  }
}
