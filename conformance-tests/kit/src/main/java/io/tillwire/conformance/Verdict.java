package io.tillwire.conformance;

/** Ends a check. */
final class Verdict extends RuntimeException {
  private static final long serialVersionUID = 1L;

  enum Kind {
    PASS,
    DEVIATION,
    /** A hang, a crash or a device that cannot be set up: a failure whatever the check's basis. */
    BREAKDOWN,
    SKIP,
    NOT_APPLICABLE
  }

  private final Kind kind;
  private final String expected;
  private final String actual;

  private Verdict(Kind kind, String expected, String actual) {
    super(actual, null, false, false);
    this.kind = kind;
    this.expected = expected;
    this.actual = actual;
  }

  static Verdict pass() {
    return new Verdict(Kind.PASS, "", "");
  }

  static Verdict deviation(String expected, String actual) {
    return new Verdict(Kind.DEVIATION, expected, actual);
  }

  static Verdict breakdown(String expected, String actual) {
    return new Verdict(Kind.BREAKDOWN, expected, actual);
  }

  static Verdict skip(String reason) {
    return new Verdict(Kind.SKIP, "", reason);
  }

  static Verdict notApplicable(String reason) {
    return new Verdict(Kind.NOT_APPLICABLE, "", reason);
  }

  Kind kind() {
    return kind;
  }

  String expected() {
    return expected;
  }

  String actual() {
    return actual;
  }

  Outcome outcome(Basis basis) {
    switch (kind) {
      case PASS:
        return Outcome.PASSED;
      case DEVIATION:
        return basis == Basis.RULE ? Outcome.FAILED : Outcome.ADVISORY;
      case BREAKDOWN:
        return Outcome.FAILED;
      case SKIP:
        return Outcome.SKIPPED;
      default:
        return Outcome.NOT_APPLICABLE;
    }
  }
}
