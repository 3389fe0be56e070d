package io.tillwire.conformance;

import java.util.Locale;

/** Something that a check can use up or change. None happens unless it is allowed. */
public enum Effect {
  /** Printing and feeding, on any station. */
  PAPER,
  /** Cutting the receipt. */
  CUTS,
  /** Opening the cash drawer. */
  DRAWER,
  /** Any use of paper on a printer with a journal, a stamp or mark feed. */
  INVOICE_FORMS,
  /** Printing on a card, erasing it, or sending it data or commands. */
  CARD_WRITES,
  /** Self-tests, head cleaning, an unknown directIO command and changes to statistics. */
  MAINTENANCE;

  /** The option of {@code tillwire conform} that allows this. */
  public String flag() {
    return "--allow-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
