package io.tillwire.escpos;

import io.tillwire.port.Command;
import java.util.ArrayList;
import java.util.List;

/** Whole commands that go out together, and end at the start of a line. */
final class Batch {
  final List<Command> commands = new ArrayList<>();

  /** Those of the commands whose effect stays in the printer's RAM. */
  final List<Command> lasting = new ArrayList<>();

  int bytes;
  int paperDots;

  /** The index of the element after the cut that ends this batch, or 0 if no cut ends it. */
  int nextReceipt;

  void add(Command command) {
    commands.add(command);
    bytes += command.length();
  }

  void add(Batch other) {
    commands.addAll(other.commands);
    lasting.addAll(other.lasting);
    bytes += other.bytes;
    paperDots += other.paperDots;
    nextReceipt = other.nextReceipt;
  }
}
