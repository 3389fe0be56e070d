package io.tillwire.kyp;

import io.tillwire.device.DeviceException;
import java.util.List;

/** Reads and writes the card's MIFARE memory. */
public final class CardChip {
  private final Turns turns;
  private final List<SectorKeys> keys;

  CardChip(Turns turns, List<SectorKeys> keys) {
    this.turns = turns;
    this.keys = keys;
  }

  public byte[] uid(CardAccess access) throws DeviceException {
    return turns.ask(turn -> turn.atAntenna(access).uid());
  }

  /** Proves a key. The terminal has no command for that alone, so the sector's trailer is read. */
  public void authenticate(CardAccess access, int sector) throws DeviceException {
    Blocks.requireSector(sector);
    turns.run(
        turn -> {
          ChipSession chip = new ChipSession(turn, access, keys);
          // A terminal that was reset unnoticed would try its factory key, and might pass a wrong
          // one.
          chip.forgetLoadedKeys();
          chip.read(Blocks.trailerOf(sector));
        });
  }

  /** The blocks' bytes, end to end. */
  public byte[] read(CardAccess access, List<Integer> blocks) throws DeviceException {
    for (int block : blocks) {
      if (block < 0 || block >= Blocks.COUNT) {
        throw DeviceException.refused("There is no block " + block + "; allowed: 0 to 63");
      }
    }
    return turns.ask(turn -> new ChipSession(turn, access, keys).read(blocks));
  }

  /**
   * Writes into data blocks that are taken as one field. A block that is only partly covered is
   * read first.
   *
   * @param offset where the data starts, in bytes from the start of the first block
   */
  public void write(CardAccess access, List<Integer> blocks, int offset, byte[] data)
      throws DeviceException {
    for (int block : blocks) {
      Blocks.requireData(block);
    }
    if (offset < 0 || data.length == 0 || data.length > blocks.size() * Blocks.BYTES - offset) {
      throw DeviceException.refused(
          data.length + " bytes at " + offset + " do not fit " + blocks.size() + " blocks");
    }
    List<Integer> touched =
        blocks.subList(offset / Blocks.BYTES, (offset + data.length - 1) / Blocks.BYTES + 1);
    int start = offset % Blocks.BYTES;
    turns.run(
        turn -> {
          ChipSession chip = new ChipSession(turn, access, keys);
          byte[] image = new byte[touched.size() * Blocks.BYTES];
          for (int i = 0; i < touched.size(); i++) {
            if (i * Blocks.BYTES < start || (i + 1) * Blocks.BYTES > start + data.length) {
              System.arraycopy(chip.read(touched.get(i)), 0, image, i * Blocks.BYTES, Blocks.BYTES);
            }
          }
          System.arraycopy(data, 0, image, start, data.length);
          chip.write(touched, image);
        });
  }
}
