package io.tillwire.escpos;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the printer's RAM will hold once all that has been encoded has reached it. */
final class PrinterRam {
  private static final Mode[] MODES = Mode.values();

  private final Map<Mode, Integer> values = new EnumMap<>(Mode.class);

  /** The user glyphs defined during this job. */
  final Set<Integer> glyphs = new HashSet<>();

  @Nullable RamLogo logo;

  /** Whether the stored QR code is the {@link ResetMarker}. */
  boolean marked;

  /** Whether raw bytes have gone out since the last reset, so that nothing here holds. */
  boolean spoiled;

  /** How many recurring images have gone out as plain dots since a reset or the logo's last use. */
  int logoMisses;

  PrinterRam() {
    reset();
  }

  void reset() {
    for (Mode mode : MODES) {
      put(mode, mode.afterReset);
    }
    glyphs.clear();
    logo = null;
    marked = false;
    spoiled = false;
    logoMisses = 0;
  }

  /** Keeps only the modes that are the same whether or not the printer was reset unnoticed. */
  void allowForReset() {
    for (Mode mode : MODES) {
      if (get(mode) != mode.afterReset) {
        put(mode, Mode.UNKNOWN);
      }
    }
    glyphs.clear();
  }

  boolean hasPlainModes() {
    return Arrays.stream(MODES)
        .allMatch(
            mode ->
                mode.afterReset == Mode.UNKNOWN
                    || mode == Mode.PANEL_LOCK
                    || get(mode) == mode.afterReset);
  }

  int get(Mode mode) {
    return values.getOrDefault(mode, Mode.UNKNOWN);
  }

  void put(Mode mode, int value) {
    values.put(mode, value);
  }
}
