package io.tillwire.cli.conform;

import io.tillwire.conformance.Conformance;
import io.tillwire.conformance.Effect;
import java.util.EnumMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The safety flags. Without them a run uses no paper and changes nothing on a device. */
final class Permissions {
  @Option(names = "--allow-paper", description = "Print and feed.")
  private boolean paper;

  @Option(names = "--allow-cuts", description = "Cut the receipt.")
  private boolean cuts;

  @Option(names = "--allow-drawer", description = "Open the cash drawer.")
  private boolean drawer;

  @Option(
      names = "--allow-invoice-forms",
      description =
          "Use paper on a printer with a journal, a stamp or mark feed. This spoils numbered forms.")
  private boolean invoiceForms;

  @Option(
      names = "--allow-card-writes",
      description = "Print on, erase and write to the test card.")
  private boolean cardWrites;

  @Option(
      names = "--allow-maintenance",
      description = "Run self-tests, send an unknown directIO command and change statistics.")
  private boolean maintenance;

  @Option(names = "--allow-all", description = "All of the above.")
  private boolean all;

  void grant(Conformance conformance) {
    Map<Effect, Boolean> flags = new EnumMap<>(Effect.class);
    flags.put(Effect.PAPER, paper);
    flags.put(Effect.CUTS, cuts);
    flags.put(Effect.DRAWER, drawer);
    flags.put(Effect.INVOICE_FORMS, invoiceForms);
    flags.put(Effect.CARD_WRITES, cardWrites);
    flags.put(Effect.MAINTENANCE, maintenance);
    flags.forEach(
        (effect, given) -> {
          if (given || all) {
            conformance.allow(effect);
          }
        });
  }
}
