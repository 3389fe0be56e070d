package io.tillwire.conformance;

import java.io.Serializable;
import java.util.List;

/** What one check found for one entry. Its texts hold no card data and no configured secret. */
public final class Result implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String entry;
  private final CheckInfo check;
  private final Outcome outcome;
  private final String expected;
  private final String actual;
  private final Evidence evidence;
  private final long millis;

  Result(String entry, CheckInfo check, Verdict verdict, Evidence evidence, long millis) {
    this.entry = entry;
    this.check = check;
    outcome = verdict.outcome(check.basis());
    expected = evidence.withoutSecrets(verdict.expected());
    actual = evidence.withoutSecrets(verdict.actual());
    this.evidence = evidence;
    this.millis = millis;
  }

  /** The logical name in jpos.xml. */
  public String entry() {
    return entry;
  }

  /** The check that was made. */
  public CheckInfo check() {
    return check;
  }

  /** How it ended. */
  public Outcome outcome() {
    return outcome;
  }

  /** What should have happened, for a failure or an advisory; otherwise empty. */
  public String expected() {
    return expected;
  }

  /** What happened instead, or why the check was not made; empty for a pass. */
  public String actual() {
    return actual;
  }

  /** The calls that reproduce it, as lines of Java with results and events in comments. */
  public List<String> calls() {
    return evidence.lines();
  }

  Evidence evidence() {
    return evidence;
  }

  long millis() {
    return millis;
  }

  String finding() {
    return expected.isEmpty() ? actual : "Expected: " + expected + "\nActual: " + actual;
  }

  @Override
  public String toString() {
    return (entry + " " + check.name() + ": " + outcome.label() + "\n" + finding()).trim();
  }
}
