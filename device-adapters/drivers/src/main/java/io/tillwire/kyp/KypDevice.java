package io.tillwire.kyp;

import io.tillwire.device.Device;
import io.tillwire.device.DeviceException;
import io.tillwire.device.Fault;
import io.tillwire.port.Port;
import io.tillwire.settings.Settings;
import java.util.List;

/** One service's driver of a KYP terminal. All drivers on a port share what they know of it. */
public final class KypDevice implements Device {
  private static final int MAX_RETRY_COUNT = 3;

  private final Turns turns;
  private final CardTransport transport;
  private final CardFace face;
  private final CardChip chip;
  private final CardPurse purse;
  private final CardKeys keys;

  KypDevice(Port port, Settings settings, List<SectorKeys> sectorKeys) {
    turns = new Turns(port, settings);
    transport = new CardTransport(turns, settings);
    face = new CardFace(turns, settings);
    chip = new CardChip(turns, sectorKeys);
    purse = new CardPurse(turns, sectorKeys, settings);
    keys = new CardKeys(turns, sectorKeys, settings);
  }

  @Override
  public boolean canAnswer() {
    return true;
  }

  @Override
  public void poll() throws DeviceException {
    try {
      transport.look();
    } catch (DeviceException e) {
      // A terminal that says it is busy or jammed is there.
      if (e.fault() != Fault.BUSY && !CardException.is(e, CardFault.JAM)) {
        throw e;
      }
    }
  }

  /** Counts this driver as a user of the terminal; no I/O. */
  public void join() {
    turns.memory.users.add(this);
  }

  /** When the last user leaves, keys and settings that were chosen at run time lapse. */
  public void leave() {
    if (turns.memory.users.remove(this) && turns.memory.users.isEmpty()) {
      turns.memory.abandoned.set(true);
      turns.memory.card.admitted = null;
    }
  }

  public CardTransport transport() {
    return transport;
  }

  public CardFace face() {
    return face;
  }

  public CardChip chip() {
    return chip;
  }

  public CardPurse purse() {
    return purse;
  }

  public CardKeys keys() {
    return keys;
  }

  public String model() throws DeviceException {
    return turns.look(turn -> turn.terminal.model());
  }

  public String firmware() throws DeviceException {
    return turns.look(turn -> turn.terminal.firmware());
  }

  /** SEN1 is bit 0. */
  public int sensors() throws DeviceException {
    return turns.look(turn -> turn.terminal.sensors());
  }

  /** How often the terminal tries a failed operation again by itself. */
  public int retryCount() throws DeviceException {
    return turns.ask(turn -> turn.terminal.retryCount());
  }

  public void setRetryCount(int count) throws DeviceException {
    if (count < 0 || count > MAX_RETRY_COUNT) {
      throw DeviceException.refused(
          "The retry count is 0 to " + MAX_RETRY_COUNT + ", not " + count);
    }
    turns.run(
        turn -> {
          turn.terminal.setRetryCount(count);
          turn.memory.retryCount = count;
        });
  }
}
