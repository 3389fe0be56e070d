package io.tillwire.kyp;

import io.tillwire.device.DeviceException;
import io.tillwire.settings.Settings;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the keys that the terminal uses, and changes those on a card. A sector of -1 means all.
 */
public final class CardKeys {
  private static final int LAST_KEY_SET = 2;

  private final Turns turns;
  private final List<SectorKeys> configured;
  private final boolean allowIrreversible;

  CardKeys(Turns turns, List<SectorKeys> configured, Settings settings) {
    this.turns = turns;
    this.configured = configured;
    allowIrreversible = settings.get(ChipSettings.ALLOW_IRREVERSIBLE_ACCESS);
  }

  /** Key set 0 is the one in use; its keys replace those of every entry on the port. */
  public void store(int keySet, int sector, SectorKeys keys) throws DeviceException {
    if (sector != TerminalKeys.ALL_SECTORS) {
      Blocks.requireSector(sector);
    }
    if (keySet < 0 || keySet > LAST_KEY_SET) {
      throw DeviceException.refused(
          "There is no key set " + keySet + "; allowed: 0 to " + LAST_KEY_SET);
    }
    turns.run(
        turn -> {
          if (keySet == 0) {
            turn.memory.keys.choose(turn.terminal, sector, keys);
          } else {
            turn.memory.keys.storeSpare(turn.terminal, keySet, sector, keys);
          }
        });
  }

  /** Overrides {@code keyType} and {@code writeKeyType} on the port; null ends that. */
  public void select(@Nullable KeyType type) throws DeviceException {
    turns.run(turn -> turn.memory.keys.chosenType = type);
  }

  /** Writes a sector's trailer once, and proves the new keys by reading with them. */
  public void change(CardAccess access, int sector, byte[] trailerBytes) throws DeviceException {
    Blocks.requireSector(sector);
    Trailer trailer = Trailer.check(trailerBytes, allowIrreversible);
    turns.run(
        turn -> {
          ChipSession chip = new ChipSession(turn, access, configured);
          chip.forgetLoadedKeys();
          byte[] before = readWithWriteKey(chip, sector);
          DeviceException failure = null;
          try {
            chip.terminal.writeTrailer(sector, trailer);
          } catch (DeviceException e) {
            if (ChipSession.neverStarted(e)) {
              throw e;
            }
            failure = e;
          }
          prove(chip, sector, before, trailer, failure);
          turn.memory.keys.rekeyed(chip.card, sector, trailer.keys);
        });
  }

  private static byte[] readWithWriteKey(ChipSession chip, int sector) throws DeviceException {
    return chip.repeatable(sector, true, () -> chip.terminal.readBlock(Blocks.trailerOf(sector)));
  }

  /** A card takes only the parts that its access bits allow, so "unchanged" needs both old keys. */
  private static void prove(
      ChipSession chip,
      int sector,
      byte[] before,
      Trailer trailer,
      @Nullable DeviceException failure)
      throws DeviceException {
    String what = "The keys of sector " + sector + " of " + chip.describeCard();
    boolean asBefore;
    try {
      if (chip.readBack(() -> opens(chip, sector, trailer))) {
        return;
      }
      chip.readBack(() -> chip.read(Blocks.trailerOf(sector)));
      asBefore = Arrays.equals(before, chip.readBack(() -> readWithWriteKey(chip, sector)));
    } catch (DeviceException e) {
      throw CardException.torn(
          what + " may be the old or the new; keep both, and try each when the card is back",
          failure == null ? e : failure);
    }
    if (failure != null && asBefore) {
      throw CardException.unchanged(what + " were not changed", failure);
    }
    throw CardException.torn(
        what + " may be partly changed; keep the old and the new",
        new CardException(
            CardFault.WRITE, "the card took only what its access bits let this key write"));
  }

  private static boolean opens(ChipSession chip, int sector, Trailer trailer)
      throws DeviceException {
    int block = Blocks.trailerOf(sector);
    try {
      return trailer.agreesWith(chip.withKey(KeyType.A, trailer.keys.key(KeyType.A)).read(block))
          && (trailer.access.isKeyBReadable()
              || trailer.agreesWith(
                  chip.withKey(KeyType.B, trailer.keys.key(KeyType.B)).read(block)));
    } catch (CardException e) {
      if (e.cardFault() != CardFault.KEY_REFUSED) {
        throw e;
      }
      return false;
    }
  }
}
