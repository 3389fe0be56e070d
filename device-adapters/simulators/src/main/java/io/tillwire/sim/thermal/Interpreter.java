package io.tillwire.sim.thermal;

import java.io.ByteArrayOutputStream;

/** Carries out frames one by one, and says what each was and what was wrong with it. */
final class Interpreter {
  /** Where commands are recorded. */
  interface Log {
    void command(Frame command);

    void violation(Frame command, String reason);
  }

  private static final int MAX_LOGGED_TEXT_BYTES = 1024;

  private final Machine machine;
  private final Dialect dialect;
  private final Log log;
  private final ByteArrayOutputStream unloggedText = new ByteArrayOutputStream();

  Interpreter(Machine machine, Dialect dialect, Log log) {
    this.machine = machine;
    this.dialect = dialect;
    this.log = log;
  }

  void run(Frame frame) {
    if (frame.name.equals(Frame.TEXT)) {
      unloggedText.write(frame.at(0));
      machine.text(frame.at(0));
      if (unloggedText.size() == MAX_LOGGED_TEXT_BYTES) {
        logText();
      }
    } else if (frame.name.equals(Frame.RASTER_ROW)) {
      dialect.images.rasterRow(frame);
    } else {
      endText(frame.name.equals("NUL"));
      runCommand(frame);
    }
  }

  void runCommand(Frame command) {
    try {
      dialect.run(command);
      log.command(command);
    } catch (Violation e) {
      log.violation(command, String.valueOf(e.getMessage()));
    }
  }

  /** For a real-time command inside another's data, where a wrong parameter is just more data. */
  void runIfValid(Frame command) {
    try {
      dialect.run(command);
    } catch (Violation e) {
      return;
    }
    log.command(new Frame(command.name + " inside data", command.bytes));
  }

  private void endText(boolean padded) {
    if (machine.modes.decoder.awaitsSecondByte() && !padded) {
      log.violation(takeText(), "the text ends with half of a two-byte character");
    }
    machine.modes.decoder.dropFirstByte();
    logText();
  }

  void logText() {
    if (unloggedText.size() > 0) {
      log.command(takeText());
    }
  }

  private Frame takeText() {
    Frame text = new Frame(Frame.TEXT, unloggedText.toByteArray());
    unloggedText.reset();
    return text;
  }
}
