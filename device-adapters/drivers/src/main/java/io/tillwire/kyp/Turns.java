package io.tillwire.kyp;

import io.tillwire.device.DeviceException;
import io.tillwire.port.Port;
import io.tillwire.settings.Settings;

/**
 * Gives each operation the port to itself, from a fresh look at the sensors to its last command.
 */
final class Turns {
  /** An operation with a result. */
  interface Step<T> {
    T run(Turn turn) throws DeviceException;
  }

  /** An operation with none. */
  interface Task {
    void run(Turn turn) throws DeviceException;
  }

  final TerminalMemory memory;
  private final Port port;
  private final Settings settings;

  Turns(Port port, Settings settings) {
    this.port = port;
    this.settings = settings;
    memory = port.memory(TerminalMemory.class, TerminalMemory::new);
  }

  /** For questions, which need no check that the terminal still has its settings. */
  <T> T look(Step<T> step) throws DeviceException {
    return port.exchange(
        wire -> {
          Turn turn = new Turn(wire, settings, memory);
          turn.begin();
          return step.run(turn);
        });
  }

  <T> T ask(Step<T> step) throws DeviceException {
    return look(
        turn -> {
          turn.restoreRetryCount();
          return step.run(turn);
        });
  }

  void run(Task task) throws DeviceException {
    ask(
        turn -> {
          task.run(turn);
          return true;
        });
  }
}
