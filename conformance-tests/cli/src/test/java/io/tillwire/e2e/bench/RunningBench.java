package io.tillwire.e2e.bench;

import static io.tillwire.e2e.support.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tillwire.cli.Tillwire;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** {@code tillwire simulate} on free loopback ports, in a thread of this JVM. */
final class RunningBench implements AutoCloseable {
  /** An HTTP reply. The body is read as ISO 8859-1, so that it keeps every byte. */
  record Reply(int status, String headers, String body) {
    byte[] bytes() {
      return body.getBytes(StandardCharsets.ISO_8859_1);
    }
  }

  private final StringWriter out = new StringWriter();
  private final Thread thread;

  RunningBench(String... arguments) {
    List<String> all = new ArrayList<>(List.of("simulate", "--port", "0", "--web-port", "0"));
    all.addAll(List.of(arguments));
    PrintWriter writer = new PrintWriter(out, true);
    thread =
        new Thread(
            () ->
                Tillwire.commandLine()
                    .setOut(writer)
                    .setErr(writer)
                    .execute(all.toArray(String[]::new)));
    thread.start();
    eventually(() -> assertThat(output().contains("Ctrl-C") || !thread.isAlive()).isTrue());
    assertThat(output()).contains("Ctrl-C");
  }

  String output() {
    return out.toString();
  }

  URI page() {
    return URI.create(found("Live page: (\\S+)").get(0));
  }

  int port(int device) {
    return Integer.parseInt(found("tcp:127.0.0.1:(\\d+)").get(device - 1));
  }

  private List<String> found(String pattern) {
    return Pattern.compile(pattern)
        .matcher(output())
        .results()
        .map((MatchResult hit) -> hit.group(1))
        .toList();
  }

  /** Sends each character as one byte, as a program in any language might. */
  void send(int device, String bytes) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port(device))) {
      socket.getOutputStream().write(bytes.getBytes(StandardCharsets.ISO_8859_1));
    }
  }

  JsonObject device(int device) throws IOException {
    return JsonParser.parseString(
            new String(request("GET /api/devices/" + device).bytes(), StandardCharsets.UTF_8))
        .getAsJsonObject();
  }

  String fact(int device, String label) throws IOException {
    return device(device).getAsJsonObject("facts").get(label).getAsString();
  }

  /** Uses a plain socket, since the JDK's clients do not let a caller choose the Host header. */
  Reply request(String methodAndPath, String... headers) throws IOException {
    List<String> lines = new ArrayList<>(List.of(methodAndPath + " HTTP/1.0"));
    lines.addAll(List.of(headers));
    if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
      lines.add("Host: " + page().getAuthority());
    }
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), page().getPort())) {
      socket
          .getOutputStream()
          .write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
      String[] reply =
          new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1)
              .split("\r\n\r\n", 2);
      return new Reply(Integer.parseInt(reply[0].substring(9, 12)), reply[0], reply[1]);
    }
  }

  @Override
  public void close() throws InterruptedException {
    thread.interrupt();
    thread.join();
  }
}
