package io.tillwire.cli.conform;

import io.tillwire.conformance.Bench;
import io.tillwire.conformance.HandAction;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The person at the terminal, who lends a hand to one device at a time. */
final class Operator {
  private final BufferedReader keyboard;
  private final PrintWriter screen;
  private volatile boolean gone;

  Operator(InputStream keyboard, PrintWriter screen) {
    this.keyboard = new BufferedReader(new InputStreamReader(keyboard, Charset.defaultCharset()));
    this.screen = screen;
  }

  Bench at(String entry) {
    return new Prompts(entry);
  }

  private boolean ask(String request) {
    try {
      while (!gone) {
        screen.println(
            ">>> "
                + request
                + ", then press Enter (s skips this check, q skips all that need a hand)");
        screen.flush();
        String line = keyboard.readLine();
        String answer = line == null ? "q" : line.trim().toLowerCase(Locale.ROOT);
        gone = answer.equals("q");
        if (answer.isEmpty() || answer.equals("s")) {
          return answer.isEmpty();
        }
      }
    } catch (IOException e) {
      gone = true;
    }
    return false;
  }

  /** All are equal, so that their entries take turns. */
  private final class Prompts implements Bench {
    private final String entry;

    Prompts(String entry) {
      this.entry = entry;
    }

    @Override
    public boolean can(HandAction action) {
      return true;
    }

    @Override
    public boolean perform(HandAction action) {
      return ask(entry + ": " + action.instruction());
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Prompts;
    }

    @Override
    public int hashCode() {
      return Operator.this.hashCode();
    }
  }
}
