package io.tillwire.sim.kyp;

/** Where the card is. The manual's drawing of the sensors is lost, so their bits are assumed. */
public enum CardPosition {
  NONE(0x00, "no card"),
  /** Just inserted, or handed back and held. */
  FRONT(0x01, "in the front slot"),
  RF(0x08, "at the antenna"),
  PRINTER(0x20, "under the print head");

  final int sensors;
  final String description;

  CardPosition(int sensors, String description) {
    this.sensors = sensors;
    this.description = description;
  }
}
