package io.tillwire.kyp;

import io.tillwire.device.Deadline;
import io.tillwire.device.DeviceException;
import io.tillwire.device.Fault;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One identified card at the antenna, during one turn. It gives the terminal each sector's key. */
final class ChipSession {
  private static final int MAX_PAUSE_MILLIS = 100;

  /** Commands that run under a key. */
  interface Keyed<T> {
    T run() throws DeviceException;
  }

  final Terminal terminal;
  final Visit card;
  private final Turn turn;
  private final CardAccess access;
  private final List<SectorKeys> configured;
  private @Nullable KeyType selected;

  ChipSession(Turn turn, CardAccess access, List<SectorKeys> configured) throws DeviceException {
    this.turn = turn;
    this.access = access;
    this.configured = configured;
    terminal = turn.terminal;
    card = turn.atAntenna(access);
  }

  /** The same card under another key. */
  ChipSession withKey(KeyType type, byte[] key) throws DeviceException {
    selected = null;
    return new ChipSession(turn, access.withKey(type, key), configured);
  }

  byte[] read(int block) throws DeviceException {
    return repeatable(Blocks.sector(block), false, () -> terminal.readBlock(block));
  }

  /**
   * A refusal may come from a reset that cost the terminal its keys, so it gets them again once.
   */
  <T> T repeatable(int sector, boolean writing, Keyed<T> commands) throws DeviceException {
    useKey(sector, writing);
    try {
      return commands.run();
    } catch (CardException e) {
      if (e.outcomeUnknown() || !CardException.is(e, CardFault.KEY_REFUSED, CardFault.READ)) {
        throw e;
      }
      forgetLoadedKeys();
      useKey(sector, writing);
      return commands.run();
    }
  }

  void forgetLoadedKeys() throws DeviceException {
    selected = null;
    turn.memory.keys.restore(terminal);
  }

  /**
   * @param writing whether {@code writeKeyType} applies
   */
  void useKey(int sector, boolean writing) throws DeviceException {
    TerminalKeys held = turn.memory.keys;
    KeyType type = access.keyType != null ? access.keyType : held.chosenType;
    if (type == null) {
      KeyType usual = turn.settings.get(ChipSettings.KEY_TYPE);
      type = writing ? turn.settings.find(ChipSettings.WRITE_KEY_TYPE).orElse(usual) : usual;
    }
    SectorKeys keys = held.chosen(card, sector).orElse(configured.get(sector));
    held.load(terminal, sector, access.key == null ? keys : keys.with(type, access.key));
    if (selected != type) {
      selected = null;
      terminal.selectKey(type);
      selected = type;
    }
  }

  /**
   * Reads the same card back after a change that was not confirmed. It keeps the port, so nothing
   * else changes the card, and outlasts a lost link or a restart for {@code settleMillis}.
   */
  <T> T readBack(Keyed<T> reading) throws DeviceException {
    Deadline deadline = Deadline.after(turn.settings.get(ChipSettings.SETTLE_MILLIS));
    for (int tries = 1; ; tries++) {
      try {
        selected = null;
        turn.begin();
        turn.atAntenna(access);
        return reading.run();
      } catch (DeviceException e) {
        boolean hopeless =
            e.fault() == Fault.CANCELLED
                || CardException.is(
                    e,
                    CardFault.NO_CARD,
                    CardFault.OTHER_CARD,
                    CardFault.NOT_A_PURSE,
                    CardFault.JAM);
        if (hopeless || (tries > 1 && (deadline.passed() || e instanceof CardException))) {
          throw e;
        }
        // Wire.pause would open the link, which may be what is failing.
        LockSupport.parkNanos(
            TimeUnit.MILLISECONDS.toNanos(
                deadline.leftMillis(Math.min(tries * tries, MAX_PAUSE_MILLIS))));
      }
    }
  }

  /**
   * Whether the command never reached the card. A refused key is no proof of that: the terminal
   * verifies a change, and may be refused only then.
   */
  static boolean neverStarted(DeviceException failure) {
    return !failure.outcomeUnknown() && failure.fault() != Fault.FAILURE;
  }

  private static boolean isKeyRefused(DeviceException failure) {
    return !failure.outcomeUnknown() && CardException.is(failure, CardFault.KEY_REFUSED);
  }

  String describeCard() {
    return "card " + HexText.format(card.uid());
  }

  /** Whole sectors go by R36, the rest by R31. */
  byte[] read(List<Integer> blocks) throws DeviceException {
    ByteBuffer data = ByteBuffer.allocate(blocks.size() * Blocks.BYTES);
    for (int i = 0; i < blocks.size(); i += runLength(blocks, i)) {
      int sector = Blocks.sector(blocks.get(i));
      data.put(
          runLength(blocks, i) == 1
              ? read(blocks.get(i))
              : repeatable(sector, false, () -> terminal.readSector(sector)));
    }
    return data.array();
  }

  /** Whole sectors go by R37, the rest by R32. */
  void write(List<Integer> blocks, byte[] data) throws DeviceException {
    for (int i = 0; i < blocks.size(); i += runLength(blocks, i)) {
      int end = i + runLength(blocks, i);
      try {
        writeRun(
            blocks.subList(i, end), Arrays.copyOfRange(data, i * Blocks.BYTES, end * Blocks.BYTES));
      } catch (DeviceException e) {
        throw i == 0
            ? e
            : CardException.torn(
                "Only the blocks before "
                    + blocks.get(i)
                    + " of "
                    + describeCard()
                    + " are surely written; write all again",
                e);
      }
    }
  }

  private void writeRun(List<Integer> run, byte[] data) throws DeviceException {
    int first = run.get(0);
    int sector = Blocks.sector(first);
    useKey(sector, true);
    for (int round = 0; ; round++) {
      try {
        if (run.size() == 1) {
          terminal.writeBlock(first, data);
        } else {
          terminal.writeSector(sector, data);
        }
        return;
      } catch (DeviceException e) {
        if (round > 0 || !isKeyRefused(e)) {
          settleWrite(run, data, e);
          return;
        }
      }
      forgetLoadedKeys();
      useKey(sector, true);
    }
  }

  private void settleWrite(List<Integer> run, byte[] data, DeviceException failure)
      throws DeviceException {
    // A key that was refused twice could not read the block back either.
    if (neverStarted(failure) || isKeyRefused(failure)) {
      throw failure;
    }
    String what = "Block " + run.get(0) + " of " + describeCard();
    byte[] found;
    try {
      found = readBack(() -> read(run));
    } catch (DeviceException e) {
      throw CardException.torn(
          what + " may or may not have been written; read it when the card is back", failure);
    }
    if (!Arrays.equals(found, data)) {
      throw run.size() == 1
          ? CardException.unchanged(what + " was not written", failure)
          : CardException.torn(
              what + " and the next two are not all written; write them again", failure);
    }
  }

  /**
   * Three where the list holds a whole sector from this index on, else one. Block 0 never starts
   * one.
   */
  private static int runLength(List<Integer> blocks, int index) {
    int first = blocks.get(index);
    boolean whole =
        first > 0
            && first % Blocks.PER_SECTOR == 0
            && index + 2 < blocks.size()
            && blocks.get(index + 1) == first + 1
            && blocks.get(index + 2) == first + 2;
    return whole ? Blocks.DATA_PER_SECTOR : 1;
  }
}
