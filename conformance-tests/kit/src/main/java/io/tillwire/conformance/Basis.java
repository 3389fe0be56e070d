package io.tillwire.conformance;

import java.util.Locale;

/** How well a check's claim is attested, which decides whether it can fail a service. */
public enum Basis {
  /** Read from the JavaPOS jar or from restatements of the standard that agree. */
  RULE,
  /** Unconfirmed, disputed between sources, or a recommendation where the standard is silent. */
  ADVICE,
  /** Something that real applications rely on, whatever the standard says. */
  HABIT;

  /** The lower-case word for this basis. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
