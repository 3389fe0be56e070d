package io.tillwire.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import jpos.JposConst;
import jpos.JposException;
import org.jspecify.annotations.Nullable;

/** The words that checks are written in. A new instance serves each check. */
abstract class Checks<C extends Control> implements JposConst {
  static final String ESC = "\033|";

  /** No constant of any category has this value. */
  static final int NONSENSE = 12_345;

  final Trial trial;
  final Category category;
  final Notation notation;
  private final Class<C> type;
  private final List<Verdict> leftOut = new ArrayList<>();
  private boolean anyPartMade;

  Checks(Trial trial, Class<C> type) {
    this.trial = trial;
    this.type = type;
    category = trial.subject().category();
    notation = trial.subject().notation();
  }

  final Looks<C> looks() {
    return new Looks<>(trial, this);
  }

  final C unopened() {
    return trial.newControl(category).as(type);
  }

  final C opened() {
    C control = unopened();
    setUp("open", () -> control.open(trial.subject().name()));
    return control;
  }

  final C claimed() {
    C control = opened();
    setUp("claim", () -> control.claim(waitMillis()));
    return control;
  }

  /** Opened, and claimed if the category must be claimed before it is enabled. */
  final C readyToEnable() {
    return category.isExclusive() ? claimed() : opened();
  }

  final C enabled() {
    return enable(readyToEnable());
  }

  final C enable(C control) {
    setUp("setDeviceEnabled", () -> control.setDeviceEnabled(true));
    return control;
  }

  private void setUp(String method, Trial.Step step) {
    Troubles troubles = trial.subject().troubles();
    try {
      step.run();
      troubles.worked(method);
    } catch (JposException e) {
      troubles.refused(method, trial.checkName());
      Verdict refusal = trial.unexpected(e);
      throw troubles
          .leftOpenBy()
          .map(
              check ->
                  Verdict.skip(
                      "The device is still held by a control that would not close in "
                          + check
                          + "."))
          .orElse(Verdict.breakdown(refusal.expected(), refusal.actual()));
    }
  }

  /** A time-out argument that runs out before the call would count as hung. */
  final int waitMillis() {
    return (int) (trial.subject().options().timeout.toMillis() / 2);
  }

  final void needs(Effect... effects) {
    trial.subject().options().requireAllowed(EnumSet.copyOf(Arrays.asList(effects)));
  }

  static void onlyIf(boolean applies, String otherwise) {
    if (!applies) {
      throw Verdict.notApplicable(otherwise);
    }
  }

  static void onlyWith(Control control, String capability) throws JposException {
    onlyIf(control.has(capability), "The device lacks " + capability + ".");
  }

  static void onlyWithout(Control control, String capability) throws JposException {
    onlyIf(!control.has(capability), "The device has " + capability + ".");
  }

  /** Runs one part of a check. If it cannot be made the others go on, but the check cannot pass. */
  final void part(Trial.Step step) throws JposException {
    try {
      step.run();
      anyPartMade = true;
    } catch (Verdict verdict) {
      if (verdict.kind() != Verdict.Kind.SKIP && verdict.kind() != Verdict.Kind.NOT_APPLICABLE) {
        throw verdict;
      }
      leftOut.add(verdict);
    }
  }

  /** A part that applies only if the device lacks the capability: the call must be refused. */
  final void illegalWithout(Control control, String capability, Trial.Step step)
      throws JposException {
    part(
        () -> {
          onlyIf(!control.has(capability), "The device has every capability in question.");
          illegal(step);
        });
  }

  final void finish() {
    for (Verdict verdict : leftOut) {
      if (verdict.kind() == Verdict.Kind.SKIP) {
        throw verdict;
      }
    }
    if (!anyPartMade && !leftOut.isEmpty()) {
      throw leftOut.get(0);
    }
  }

  static void verify(boolean holds, String expected, Object actual) {
    if (!holds) {
      throw Verdict.deviation(expected, String.valueOf(actual));
    }
  }

  final void expect(Control control, String property, Object expected) throws JposException {
    same(property, expected, control.get(property));
  }

  final void same(String property, @Nullable Object expected, @Nullable Object actual) {
    verify(
        Objects.deepEquals(expected, actual),
        property + " is " + notation.value(property, expected),
        "It is " + notation.value(property, actual));
  }

  final void expectSoon(Control control, String property, Object expected) throws JposException {
    if (!trial.waitUntil(() -> expected.equals(control.get(property)))) {
      expect(control, property, expected);
    }
  }

  /** Sets a property and expects to read the value back. */
  final void takes(Control control, String property, Object value) throws JposException {
    control.set(property, value);
    expect(control, property, value);
  }

  /** Expects each value to be refused as illegal, with the property left as it was. */
  final void rejects(Control control, String property, Object... values) throws JposException {
    Object before = control.get(property);
    for (Object value : values) {
      illegal(() -> control.set(property, value));
      same(property, before, control.get(property));
    }
  }

  final void illegal(Trial.Step step) {
    refuses(step, JPOS_E_ILLEGAL);
  }

  /** Expects one of the codes. A code above 200 is an extended one. */
  final void refuses(Trial.Step step, int... codes) {
    Optional<JposException> error = attempt(step);
    String names =
        Arrays.stream(codes)
            .mapToObj(
                code ->
                    code > JPOSERREXT
                        ? notation.code(JPOS_E_EXTENDED, code)
                        : notation.code(code, 0))
            .collect(Collectors.joining(" or "));
    verify(
        error.isPresent() && hasCode(error.get(), codes),
        trial.watchdog().lastCall() + " throws " + names,
        error.map(thrown -> "It threw " + notation.thrown(thrown)).orElse("It returned normally"));
  }

  /** Lets the step succeed or throw one of the codes, and returns whether it succeeded. */
  static boolean tolerating(Trial.Step step, int... codes) throws JposException {
    Optional<JposException> error = attempt(step);
    if (error.isPresent() && !hasCode(error.get(), codes)) {
      throw error.get();
    }
    return !error.isPresent();
  }

  static Optional<JposException> attempt(Trial.Step step) {
    try {
      step.run();
      return Optional.empty();
    } catch (JposException e) {
      return Optional.of(e);
    }
  }

  private static boolean hasCode(JposException error, int... codes) {
    return Arrays.stream(codes)
        .anyMatch(
            code ->
                code == error.getErrorCode()
                    || (error.getErrorCode() == JPOS_E_EXTENDED
                        && code == error.getErrorCodeExtended()));
  }

  /** Starts a call that is expected to block. */
  final CompletableFuture<Verdict> inBackground(Trial.Step step) {
    CompletableFuture<Verdict> ended = new CompletableFuture<>();
    trial.evidence().remark("on another thread:");
    trial.start(() -> ended.complete(Runner.verdictOf(trial, step)));
    return ended;
  }

  final void stillBlocked(CompletableFuture<Verdict> call, String expected) throws JposException {
    if (trial.watchQuietly(call::isDone)) {
      returns(call, expected);
      throw Verdict.deviation(expected, "It returned at once");
    }
  }

  final void returns(CompletableFuture<Verdict> call, String expected) throws JposException {
    verify(
        trial.waitUntil(call::isDone),
        expected,
        "It was still blocked after " + trial.timeoutText());
    Verdict verdict = call.join();
    if (verdict.kind() != Verdict.Kind.PASS) {
      throw verdict;
    }
  }

  /** The numbers in a comma-separated property. */
  static List<Integer> numbers(Control control, String property) throws JposException {
    String list = control.text(property);
    verify(
        list.matches(" *\\d{1,9} *(, *\\d{1,9} *){0,500}"),
        property + " is a comma-separated list of numbers",
        "It is " + Notation.quoted(list));
    return Arrays.stream(list.split(","))
        .map(String::trim)
        .map(Integer::valueOf)
        .collect(Collectors.toList());
  }

  static String repeat(char character, int count) {
    verify(
        count >= 0 && count <= 1000,
        "A line holds 0 to 1000 characters",
        "The service's properties make it " + count);
    return String.join("", Collections.nCopies(count, String.valueOf(character)));
  }
}
