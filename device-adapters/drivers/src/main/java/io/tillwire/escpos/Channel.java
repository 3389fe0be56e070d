package io.tillwire.escpos;

import io.tillwire.device.Cancellation;
import io.tillwire.device.Deadline;
import io.tillwire.device.DeviceException;
import io.tillwire.device.Fault;
import io.tillwire.port.Port;
import io.tillwire.port.PortSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One driver's way to the printer. */
final class Channel {
  /** What a driver does in one turn on the port. */
  interface Turn<T> {
    T run(Conversation talk) throws DeviceException;
  }

  /**
   * Silence from a printer that may be holding data. The link stays, for the replies to come by.
   */
  static final class StillOwed extends DeviceException {
    private static final long serialVersionUID = 1L;

    StillOwed(String message) {
      super(Fault.TIMEOUT, message);
    }
  }

  final Dialect dialect;
  final PortState state;
  final StatusProtocol protocol;
  final String name;
  private final Port port;
  private volatile Consumer<Status> listener = status -> {};

  Channel(Port port, Dialect dialect) {
    this.port = port;
    this.dialect = dialect;
    state = port.memory(PortState.class, PortState::new);
    protocol = StatusProtocol.of(dialect);
    name = Dialect.modelName(dialect.settings) + " on " + port.name();
  }

  void listen(Consumer<Status> statusListener) {
    listener = statusListener;
  }

  void publish(Status status) {
    listener.accept(status);
  }

  <T> T take(Turn<T> turn) throws DeviceException {
    List<StillOwed> kept = new ArrayList<>(0);
    Optional<T> result =
        port.exchange(
            wire -> {
              try {
                return Optional.of(turn.run(new Conversation(wire, this)));
              } catch (StillOwed e) {
                kept.add(e);
                return Optional.empty();
              } catch (DeviceException e) {
                if (e.fault().isLostContact()) {
                  state.inContact = false;
                  state.giveUp();
                }
                throw e;
              }
            });
    if (!result.isPresent()) {
      throw kept.get(0);
    }
    return result.get();
  }

  /** Waits until no other job is running on the port. The caller unlocks. */
  void lockJobTurn() throws DeviceException {
    Deadline deadline = Deadline.after(dialect.get(PortSettings.PORT_WAIT_MILLIS));
    try {
      while (!state.jobTurn.tryLock(Conversation.SLICE_MILLIS, TimeUnit.MILLISECONDS)) {
        if (Cancellation.requested()) {
          throw new DeviceException(
              Fault.CANCELLED, "The call on " + port.name() + " was cancelled");
        }
        if (deadline.passed()) {
          throw new DeviceException(
              Fault.BUSY, name + " was busy with another job for more than portWaitMillis");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new DeviceException(Fault.CANCELLED, "Interrupted while waiting for " + port.name(), e);
    }
  }
}
