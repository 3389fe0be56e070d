package io.tillwire.sim.winpos;

/** What can stop the printer. */
public enum WinposFault {
  RECEIPT_OUT("receipt roll out"),
  JOURNAL_OUT("journal roll out"),
  MARK_ERROR("black mark not found"),
  MOTOR_LOCK("motor locked");

  final String description;

  WinposFault(String description) {
    this.description = description;
  }
}
