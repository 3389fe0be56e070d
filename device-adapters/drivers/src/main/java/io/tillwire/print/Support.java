package io.tillwire.print;

/** How a feature comes about. */
public enum Support {
  NATIVE,
  DRAWN,
  ABSENT
}
