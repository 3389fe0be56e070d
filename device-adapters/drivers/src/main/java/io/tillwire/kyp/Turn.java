package io.tillwire.kyp;

import io.tillwire.device.Cancellation;
import io.tillwire.device.DeviceException;
import io.tillwire.port.Wire;
import io.tillwire.settings.Settings;
import java.util.logging.Level;
import java.util.logging.Logger;

/** One operation's use of the terminal. It brings the card to where a command needs it. */
final class Turn {
  private static final Logger LOG = Logger.getLogger(Turn.class.getName());

  final Wire wire;
  final Terminal terminal;
  final Settings settings;
  final TerminalMemory memory;
  private final CardTracker card;

  Turn(Wire wire, Settings settings, TerminalMemory memory) {
    this.wire = wire;
    this.settings = settings;
    this.memory = memory;
    card = memory.card;
    terminal =
        new Terminal(
            new Handshake(wire, new Timing(settings), memory.history),
            settings.get(ChipSettings.UID_BEFORE_FLAG));
  }

  /** Reads the sensors, and restores the terminal's settings if it may have been reset. */
  void begin() throws DeviceException {
    if (memory.abandoned.getAndSet(false)) {
      memory.keys = new TerminalKeys();
      memory.retryCount = null;
      card.startAfresh();
    }
    sense();
    long now = wire.generation() + memory.history.upsets;
    if (memory.restoredAt != now) {
      memory.keys.restore(terminal);
      restoreRetryCount();
      memory.restoredAt = now;
    }
  }

  /** A short power cut can fall between two polls, so this also precedes every operation. */
  void restoreRetryCount() throws DeviceException {
    Integer wanted =
        memory.retryCount != null
            ? memory.retryCount
            : settings.find(KypSettings.RETRY_COUNT).orElse(null);
    if (wanted != null && terminal.retryCount() != wanted) {
      terminal.setRetryCount(wanted);
    }
  }

  void sense() throws DeviceException {
    card.sensed(terminal.sensors(), settings.find(KypSettings.ENTRANCE_SENSORS).orElse(0));
  }

  /** Runs a command that moves the card, and reads back where it is. */
  void move(Place to, Cancellation.Work<DeviceException> command) throws DeviceException {
    move(to, true, command);
  }

  private void move(Place to, boolean sure, Cancellation.Work<DeviceException> command)
      throws DeviceException {
    try {
      command.run();
    } catch (DeviceException e) {
      boolean jammed = CardException.is(e, CardFault.JAM);
      card.jammed |= jammed;
      card.moved(jammed ? Place.INSIDE : to, jammed);
      if (!e.fault().isLostContact()) {
        senseAfterMove();
      }
      throw e;
    }
    card.jammed = false;
    card.moved(to, sure);
    senseAfterMove();
  }

  /** Runs a command that may draw a card in or leave it where it is; the sensors tell which. */
  void mayMove(Cancellation.Work<DeviceException> command) throws DeviceException {
    move(Place.INSIDE, false, command);
  }

  private void senseAfterMove() {
    try {
      sense();
    } catch (DeviceException e) {
      LOG.log(Level.FINE, "The next reading of the sensors will settle the move", e);
    }
  }

  /** Takes in whatever card is there. One without a chip can still be printed. */
  void takeIn() throws DeviceException {
    if (!settings.get(KypSettings.RF_FITTED)) {
      move(Place.INSIDE, terminal::moveToPrinter);
      return;
    }
    moveToAntenna();
    try {
      card.identified(terminal.detect());
    } catch (CardException e) {
      LOG.log(Level.FINE, "The card that was taken in gave no UID", e);
    }
  }

  /** The request's card, taken in if it has only arrived. */
  Visit inside(CardAccess access) throws DeviceException {
    if (card.place() == Place.ARRIVED || access.needsUidOf(requireCard())) {
      takeIn();
    }
    Visit visit = requireCard();
    access.admit(visit);
    return visit;
  }

  /** The request's card, at the antenna and with its UID freshly read. */
  Visit atAntenna(CardAccess access) throws DeviceException {
    if (!settings.get(KypSettings.RF_FITTED)) {
      throw DeviceException.refused("The terminal has no RF module, as rfFitted is false");
    }
    requireCard();
    if (!card.atAntenna) {
      moveToAntenna();
    }
    card.atAntenna = false;
    Visit visit = card.identified(terminal.detect());
    card.atAntenna = true;
    access.admit(visit);
    return visit;
  }

  private void moveToAntenna() throws DeviceException {
    move(Place.INSIDE, terminal::moveToAntenna);
    card.atAntenna = true;
  }

  private Visit requireCard() throws CardException {
    Visit visit = card.visit();
    if (visit == null || card.place() == Place.NONE) {
      throw new CardException(CardFault.NO_CARD, "There is no card in the terminal; insert one");
    }
    if (card.place() == Place.HANDED_BACK) {
      throw new CardException(
          CardFault.NO_CARD, "The card has been handed back; take it in again first");
    }
    return visit;
  }
}
