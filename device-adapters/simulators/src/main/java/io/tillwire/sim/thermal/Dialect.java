package io.tillwire.sim.thermal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The commands that one printer's manual documents, and what each does. */
abstract class Dialect {
  final Machine machine;
  final TextCommands text;
  final ImageCommands images;
  final BarcodeCommands barcodes;
  private final Map<String, Consumer<Frame>> commands = new HashMap<>();

  /** Adds the commands that are the same on all these printers. */
  Dialect(Machine machine) {
    this.machine = machine;
    text = new TextCommands(machine);
    images = new ImageCommands(machine);
    barcodes = new BarcodeCommands(machine);
    on("ESC @", command -> initialise());
    // Assumed from standard ESC/POS: NUL is discarded, so a host can pad out a broken command.
    on("NUL", command -> {});
    on("LF", command -> machine.printLines(1));
    on("ESC J", command -> machine.printLine(command.at(2)));
    on("ESC 3", command -> modes().lineSpacingDots = command.at(2));
    on("ESC &", text::defineGlyphs);
    on("GS h", command -> modes().barHeightDots = command.ranged(2, "the height", 1, 255));
  }

  /** Sets what differs from a new {@link Modes}. */
  abstract void setDefaults(Modes modes);

  /** Called whenever a sensor may have changed. */
  void sensorsChanged() {}

  final void initialise() {
    machine.clearLine();
    machine.modes = new Modes();
    setDefaults(machine.modes);
  }

  final Modes modes() {
    return machine.modes;
  }

  final void on(String name, Consumer<Frame> action) {
    commands.put(name, action);
  }

  final boolean knows(String name) {
    return commands.containsKey(name);
  }

  final void run(Frame command) {
    Consumer<Frame> action = commands.get(command.name);
    if (action == null) {
      throw new Violation("the " + machine.model.id + " has no such command");
    }
    action.accept(command);
  }
}
