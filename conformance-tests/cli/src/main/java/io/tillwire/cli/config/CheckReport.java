package io.tillwire.cli.config;

import io.tillwire.settings.Spelling;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outcome of {@code config check}. The fields are the members of its JSON object. */
final class CheckReport {
  final String file;
  boolean ok = true;
  final List<EntryView> entries = new ArrayList<>();
  final List<Problem> problems = new ArrayList<>();
  final @Nullable String classPath = ClasspathCommand.dropInJar().map(Path::toString).orElse(null);
  final List<String> jvmOptions = new ArrayList<>();

  /** An error or a warning. */
  static final class Problem {
    final String severity;
    final int line;
    final @Nullable String entry;
    final String message;

    private Problem(boolean error, int line, @Nullable String entry, String message) {
      severity = error ? "error" : "warning";
      this.line = line;
      this.entry = entry;
      this.message = message;
    }
  }

  CheckReport(Path file) {
    this.file = file.toString();
  }

  void add(boolean error, int line, @Nullable String entry, String message) {
    ok &= !error;
    problems.add(new Problem(error, line, entry, message));
  }

  /** Each problem in the form that editors can jump to, then the counts. */
  void printProblems(PrintWriter out) {
    for (Problem problem : problems) {
      String entry = problem.entry == null ? "" : "entry " + Spelling.quote(problem.entry) + ": ";
      out.println(
          Output.printable(
              file
                  + ":"
                  + problem.line
                  + ": "
                  + problem.severity
                  + ": "
                  + entry
                  + problem.message));
    }
    long errors = problems.stream().filter(problem -> problem.severity.equals("error")).count();
    out.println(
        file
            + ": "
            + count(entries.size(), "entry", "entries")
            + ", "
            + count(errors, "error", "errors")
            + ", "
            + count(problems.size() - errors, "warning", "warnings")
            + ".");
  }

  private static String count(long number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }
}
