package io.tillwire.winpos;

import io.tillwire.device.DeviceException;
import io.tillwire.port.Port;
import io.tillwire.settings.Settings;

/** One driver's way to the printer, which it shares with the other drivers on the port. */
final class Machine {
  /** What a driver does during its turn. */
  interface Turn<T> {
    T run(Session session) throws DeviceException;
  }

  final Settings settings;
  final Dialect dialect;
  final Memory memory;
  private final Port port;

  Machine(Port port, Settings settings, Dialect dialect) {
    this.port = port;
    this.settings = settings;
    this.dialect = dialect;
    memory = port.memory(Memory.class, Memory::new);
  }

  boolean canAnswer() {
    return port.canRead() && settings.get(WinposSettings.STATUS_REPLIES);
  }

  String portName() {
    return port.name().toString();
  }

  /** Runs a turn, in which a status that another driver has read since this call is good enough. */
  <T> T take(Turn<T> turn) throws DeviceException {
    return take(System.nanoTime(), turn);
  }

  <T> T take(long statusSinceNanos, Turn<T> turn) throws DeviceException {
    return port.exchange(
        wire -> {
          if (memory.generation != wire.generation()) {
            memory.generation = wire.generation();
            memory.loseContact();
          }
          try {
            return turn.run(new Session(this, wire, statusSinceNanos));
          } catch (DeviceException e) {
            if (e.fault().isLostContact()) {
              memory.loseContact();
            }
            throw e;
          }
        });
  }
}
