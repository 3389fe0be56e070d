package io.tillwire.e2e.support;

import io.tillwire.cli.Tillwire;
import java.io.PrintWriter;
import java.io.StringWriter;

/** One run of the {@code tillwire} command. */
public record ToolRun(int exitCode, String out, String err) {
  /** Runs it in this JVM. */
  public static ToolRun of(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Tillwire.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(arguments);
    return new ToolRun(exitCode, out.toString(), err.toString());
  }
}
