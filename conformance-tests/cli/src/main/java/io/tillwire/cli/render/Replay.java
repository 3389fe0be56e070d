package io.tillwire.cli.render;

import io.tillwire.sim.Received;
import io.tillwire.sim.Simulator;
import io.tillwire.sim.thermal.ThermalSimulator;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Captured bytes played into a simulator, and what came of them. */
final class Replay {
  final Simulator simulator;
  private final int unreadBytes;

  Replay(Simulator simulator, byte[] bytes) {
    this.simulator = simulator;
    if (simulator.controls().contains("insert-card")) {
      simulator.press("insert-card");
    }
    int sent = 0;
    for (int taken = 1; sent < bytes.length && taken > 0; sent += taken) {
      taken = simulator.receive(bytes, sent, bytes.length - sent);
    }
    unreadBytes = bytes.length - sent;
  }

  /** A thermal printer's own picture is only the end of its paper. */
  Map<String, BufferedImage> pictures() {
    return simulator instanceof ThermalSimulator
        ? Collections.singletonMap("paper", ((ThermalSimulator) simulator).paper().image())
        : simulator.pictures();
  }

  /** Why the picture may lack something. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (unreadBytes > 0) {
      notes.add("The device stopped reading with " + unreadBytes + " bytes to go.");
    }
    if (simulator instanceof ThermalSimulator) {
      ThermalSimulator printer = (ThermalSimulator) simulator;
      if (printer.isInsideCommand()) {
        notes.add("The file ends in the middle of a command.");
      }
      if (printer.hasUnprintedLine()) {
        notes.add("The last line has no line feed, so it is not printed.");
      }
      if (printer.paper().isTruncated()) {
        notes.add("The picture shows only the last " + printer.paper().heightDots() + " dots.");
      }
    }
    return notes;
  }

  /** Each kind of violation once, with its first bytes and its count. */
  List<String> verdict() {
    long count = simulator.violationCount();
    List<String> lines = new ArrayList<>();
    if (count == 0) {
      lines.add("The " + simulator.model() + " would understand every command.");
      return lines;
    }
    lines.add(
        "The "
            + simulator.model()
            + " would not understand "
            + count
            + (count == 1 ? " command:" : " commands:"));
    List<Received> kept = simulator.violations();
    Map<String, List<Received>> kinds =
        kept.stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.name() + each.violation(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    for (List<Received> kind : kinds.values()) {
      lines.add("  " + kind.get(0) + (kind.size() == 1 ? "" : " (" + kind.size() + " times)"));
    }
    if (count > kept.size()) {
      lines.add("  and " + (count - kept.size()) + " more");
    }
    return lines;
  }
}
