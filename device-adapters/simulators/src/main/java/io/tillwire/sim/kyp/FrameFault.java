package io.tillwire.sim.kyp;

/** One thing that goes wrong in one command's handshake. */
public enum FrameFault {
  /** The frame never arrives: no answer and no work. */
  COMMAND_LOST,
  /** The frame arrives with a wrong check sum: NAK and no work. */
  COMMAND_DAMAGED,
  /** A sound frame is answered with NAK: no work. */
  NAK,
  /** A sound frame is answered with CAN: no work. */
  CAN,
  /** The command is accepted, but its ACK never arrives. */
  ACK_LOST,
  /** The command is accepted, but its ACK arrives as a byte that means nothing. */
  ACK_DAMAGED,
  /** The ACK is late, and so is whatever the device sends behind it. */
  ACK_LATE,
  /** The host's first ENQ never arrives. */
  ENQ_LOST,
  /** The work is done, but the first copy of the reply never arrives. */
  REPLY_LOST,
  /** The work is done, but the first copy of the reply has one wrong bit in its result code. */
  REPLY_DAMAGED,
  /** The reply is late, and so is whatever the device sends behind it. */
  REPLY_LATE,
  /** The host's closing ACK never arrives, so the device still holds the reply. */
  FINAL_ACK_LOST,
  /** Stray bytes, a false SOH among them, come ahead of the reply. */
  NOISE_BEFORE_REPLY,
  /** The card is gone when the work starts. */
  CARD_PULLED_BEFORE,
  /** The card goes once the work is done; the reply tells the truth. */
  CARD_PULLED_AFTER,
  /** The card goes between a write and its verification: it has changed, yet the reply is 2303. */
  CARD_PULLED_UNVERIFIED
}
