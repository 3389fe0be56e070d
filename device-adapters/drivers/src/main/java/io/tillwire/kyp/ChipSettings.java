package io.tillwire.kyp;

import io.tillwire.settings.Setting;
import io.tillwire.settings.Settings;
import io.tillwire.settings.SettingsException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The settings for the card's chip: keys, safety, the purse, PointCardRW tracks and RFIDScanner.
 */
public final class ChipSettings {
  /** A track's length has to fit one byte of RecvLength. */
  private static final int MAX_TRACK_BLOCKS = 15;

  static final Setting<String> KEY_A = key("keyA", "A");
  static final Setting<String> KEY_B = key("keyB", "B");
  static final Setting<String> KEY_FILE =
      Setting.text(
          "keyFile",
          "A file of MIFARE keys, with lines such as keyA=... and sector2.keyB=..., read at open.");
  static final Setting<KeyType> KEY_TYPE =
      Setting.choice("keyType", KeyType.class, "The key that reads and debits.").orElse("a");
  static final Setting<KeyType> WRITE_KEY_TYPE =
      Setting.choice(
          "writeKeyType",
          KeyType.class,
          "The key that writes, credits and changes keys. Unset, it is keyType.");
  public static final Setting<Boolean> ALLOW_TRAILER_WRITES =
      Setting.flag(
              "allowTrailerWrites",
              "SmartCardRW: lets the write APDU reach a sector trailer, and so change keys and access bits.")
          .orElse("false");
  static final Setting<Boolean> ALLOW_IRREVERSIBLE_ACCESS =
      Setting.flag(
              "allowIrreversibleAccess",
              "Allows access bits that can never be changed again, and keys of all zeros. Invalid access bytes are refused regardless.")
          .orElse("false");
  public static final Setting<Integer> PURSE_BLOCK =
      Setting.of(
              "purseBlock",
              Blocks.DATA_BLOCKS,
              Blocks::parseData,
              "The value block of purse operations that name none.")
          .orElse("4");
  static final Setting<Integer> SETTLE_MILLIS =
      Setting.number(
              "settleMillis",
              0,
              600_000,
              "How long the service keeps trying to read a card back after a change whose reply was lost, before it reports the outcome as unknown.")
          .orElse("5000");
  static final Setting<Boolean> UID_BEFORE_FLAG =
      Setting.flag(
              "uidBeforeFlag",
              "Whether the reply to R61 has the UID before its flag, as the manual draws it, unlike every other reply.")
          .orElse("false");
  public static final Setting<Boolean> RFID_EJECT =
      Setting.flag(
              "rfidEject",
              "RFIDScanner: hands the card back after each read, for applications that only read and use no directIO.")
          .orElse("false");
  public static final Setting<Boolean> RFID_REPEAT =
      Setting.flag(
              "rfidRepeat",
              "RFIDScanner: whether continuous reading reports a card at every poll while it stays inside, or only once.")
          .orElse("true");

  /** Tracks 1 to 6. */
  public static final List<Setting<List<Integer>>> TRACK_BLOCKS =
      Collections.unmodifiableList(
          IntStream.rangeClosed(1, 6).mapToObj(ChipSettings::track).collect(Collectors.toList()));

  private ChipSettings() {}

  static List<Setting<?>> all() {
    List<Setting<?>> all =
        new ArrayList<>(
            Arrays.asList(
                KEY_A,
                KEY_B,
                KEY_FILE,
                KEY_TYPE,
                WRITE_KEY_TYPE,
                ALLOW_TRAILER_WRITES,
                ALLOW_IRREVERSIBLE_ACCESS,
                PURSE_BLOCK,
                SETTLE_MILLIS,
                UID_BEFORE_FLAG,
                RFID_EJECT,
                RFID_REPEAT));
    all.addAll(TRACK_BLOCKS);
    return all;
  }

  static void check(Settings settings) throws SettingsException {
    Set<Integer> used = new HashSet<>();
    for (Setting<List<Integer>> track : TRACK_BLOCKS) {
      for (int block : settings.find(track).orElse(Collections.emptyList())) {
        if (!settings.get(KypSettings.RF_FITTED)) {
          throw new SettingsException(
              track.name(), track.name() + " needs the MIFARE module, but rfFitted is false");
        }
        if (!used.add(block)) {
          throw new SettingsException(
              track.name(), track.name() + " names block " + block + ", which a track already has");
        }
      }
    }
  }

  private static Setting<String> key(String name, String letter) {
    return Setting.of(
            name,
            KeySource.FORMS,
            KeySource::checkForm,
            "MIFARE key "
                + letter
                + " of every sector, or the environment variable that holds it. Unset, it comes from keyFile or is the factory key.")
        .secret();
  }

  private static Setting<List<Integer>> track(int number) {
    return Setting.of(
        "track" + number + "Blocks",
        "up to " + MAX_TRACK_BLOCKS + " data blocks, such as 8-10 or 8,12",
        text -> {
          List<Integer> blocks = Blocks.parseList(text);
          if (blocks.size() > MAX_TRACK_BLOCKS) {
            throw new IllegalArgumentException();
          }
          return blocks;
        },
        "PointCardRW: the blocks that hold track "
            + number
            + ", 16 characters each. Unset, there is no such track.");
  }
}
