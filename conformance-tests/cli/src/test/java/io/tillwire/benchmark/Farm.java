package io.tillwire.benchmark;

import io.tillwire.sim.SimulatorServer;
import io.tillwire.sim.Simulators;
import io.tillwire.sim.thermal.ThermalSimulator;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Serves 100 simulated network printers to a {@link FarmClient} in a JVM with a small heap. */
final class Farm {
  private static final int PRINTERS = 100;

  /** Half the reply time-out, which is the least that waiting for a dead printer would add. */
  private static final int NOISE_MILLIS = 1000;

  private Farm() {}

  static void measure() throws Exception {
    List<ThermalSimulator> devices = new ArrayList<>();
    List<SimulatorServer> servers = new ArrayList<>();
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                FarmClient.class.getName()));
    for (int i = 0; i < PRINTERS; i++) {
      devices.add((ThermalSimulator) Simulators.create(Jobs.PROFILE));
      servers.add(SimulatorServer.start(devices.get(i)));
      command.add(String.valueOf(servers.get(i).port()));
    }
    Process client =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (BufferedReader reports = client.inputReader();
        PrintStream orders =
            new PrintStream(client.getOutputStream(), true, StandardCharsets.UTF_8)) {
      Round.of(orders, reports);
      Round alive = Round.of(orders, reports);
      devices.get(0).setPowered(false);
      Round oneDead = Round.of(orders, reports);
      long whole =
          devices.stream()
              .skip(1)
              .filter(
                  device ->
                      device.paper().cuts().size() == 3 * FarmClient.RECEIPTS
                          && device.violations().isEmpty())
              .count();
      Table.row(
          "100 network printers, all printing, in a 64 MB heap",
          "",
          Table.text(
              "%d MB live, slowest receipt %d ms", alive.heapMegabytes(), alive.slowestMillis()),
          "no failure",
          alive.failures() == 0);
      Table.row(
          "The same with one printer dead",
          "",
          Table.text(
              "slowest other receipt %d ms; the dead one fails after %d ms",
              oneDead.slowestMillis(), oneDead.failureMillis()),
          "no other waits for it",
          oneDead.failures() == 1
              && whole == PRINTERS - 1
              && oneDead.slowestMillis() < alive.slowestMillis() + NOISE_MILLIS);
    } finally {
      client.destroy();
      for (SimulatorServer server : servers) {
        server.close();
      }
    }
  }

  private record Round(long slowestMillis, long failures, long failureMillis, long heapMegabytes) {
    static Round of(PrintStream orders, BufferedReader reports) throws IOException {
      orders.println();
      long[] figures =
          Arrays.stream(
                  Objects.requireNonNull(reports.readLine(), "The client has ended").split(" "))
              .mapToLong(Long::parseLong)
              .toArray();
      return new Round(figures[0], figures[1], figures[2], figures[3]);
    }
  }
}
