package io.tillwire.kyp;

/** The ways out of the terminal. */
public enum Exit {
  /** To the front, where the rollers keep hold of the card until it is taken. */
  HOLD(Op.C33),
  /** Out at the front. */
  DROP(Op.C36),
  /** Into the bin, by the solenoid. */
  CAPTURE(Op.C34),
  /** Out at the back. */
  REAR(Op.C3A);

  final Op op;

  Exit(Op op) {
    this.op = op;
  }
}
