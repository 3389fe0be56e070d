package io.tillwire.cli;

/** A failure that the user can mend. It is shown as its message alone, with exit code 1. */
public final class UserError extends Exception {
  private static final long serialVersionUID = 1L;

  public UserError(String message) {
    super(message);
  }

  public UserError(String message, Throwable cause) {
    super(message, cause);
  }
}
