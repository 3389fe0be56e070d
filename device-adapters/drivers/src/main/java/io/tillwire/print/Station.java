package io.tillwire.print;

/** A paper path of a printer. */
public enum Station {
  JOURNAL,
  RECEIPT,
  SLIP
}
