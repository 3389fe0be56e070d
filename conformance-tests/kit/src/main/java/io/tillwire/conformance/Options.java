package io.tillwire.conformance;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/** The choices that hold for a whole run. */
final class Options {
  final Set<Effect> allowed = EnumSet.noneOf(Effect.class);
  Duration timeout = Duration.ofSeconds(30);
  Duration quietPeriod = Duration.ofMillis(500);
  boolean advisoriesFail;

  void requireAllowed(Set<Effect> effects) {
    if (!allowed.containsAll(effects)) {
      throw Verdict.skip(
          effects.stream()
              .filter(effect -> !allowed.contains(effect))
              .map(Effect::flag)
              .collect(Collectors.joining(" ", "Needs ", ".")));
    }
  }

  boolean fails(Result result) {
    return result.outcome() == Outcome.FAILED
        || (advisoriesFail && result.outcome() == Outcome.ADVISORY);
  }
}
