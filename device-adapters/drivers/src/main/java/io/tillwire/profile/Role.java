package io.tillwire.profile;

/** What an entry uses a device as. */
public enum Role {
  PRINTER,
  DRAWER,
  DISPLAY,
  CARD
}
