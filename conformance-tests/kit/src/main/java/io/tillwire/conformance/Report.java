package io.tillwire.conformance;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The results of a run. */
public final class Report {
  static final String NOTICE =
      "This is not an official certification. The checks are the Tillwire project's own reading of UnifiedPOS, made from the JavaPOS jar and published restatements, not from the standard's text.";

  private final Map<String, List<Result>> byEntry;
  private final Map<String, String> categories;
  private final Options options;

  Report(Map<String, List<Result>> byEntry, Map<String, String> categories, Options options) {
    this.byEntry = byEntry;
    this.categories = categories;
    this.options = options;
  }

  /** Every result, by entry and then in the order of the run. */
  public List<Result> results() {
    return byEntry.values().stream().flatMap(List::stream).collect(Collectors.toList());
  }

  /** The results that ended one way. */
  public List<Result> results(Outcome outcome) {
    return results().stream()
        .filter(result -> result.outcome() == outcome)
        .collect(Collectors.toList());
  }

  /** Whether any check failed, counting advisories if that was asked for. */
  public boolean hasFailures() {
    return results().stream().anyMatch(options::fails);
  }

  /** Writes one HTML page that needs no other file. */
  public void writeHtml(Path file) throws IOException {
    Files.write(file, new HtmlReport(this).page().getBytes(StandardCharsets.UTF_8));
  }

  /** Writes the JUnit XML that CI servers read, with one test suite for each entry. */
  public void writeJunitXml(Path file) throws IOException {
    Files.write(file, JunitXml.of(this).getBytes(StandardCharsets.UTF_8));
  }

  /** The counts on one line. */
  @Override
  public String toString() {
    return Arrays.stream(Outcome.values())
        .map(outcome -> results(outcome).size() + " " + outcome.label())
        .collect(Collectors.joining(", "));
  }

  Map<String, List<Result>> byEntry() {
    return byEntry;
  }

  String category(String entry) {
    return categories.getOrDefault(entry, "");
  }

  Options options() {
    return options;
  }
}
