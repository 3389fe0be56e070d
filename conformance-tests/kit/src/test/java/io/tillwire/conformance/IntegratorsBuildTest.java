package io.tillwire.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

class IntegratorsBuildTest {
  /** The factory is all that an integrator writes; the set-up stands in for their jpos.xml. */
  static class TheirClass {
    static SmallVendor.Hook hook = (method, arguments) -> {};

    @BeforeAll
    static void register() {
      SmallVendor.keylock("TheirLock", hook);
      hook = (method, arguments) -> {};
    }

    @TestFactory
    Stream<DynamicNode> keylock() {
      return Conformance.of("TheirLock").quietPeriod(Duration.ofMillis(20)).tests();
    }
  }

  private static TestExecutionSummary build(SmallVendor.Hook hook) {
    TheirClass.hook = hook;
    SummaryGeneratingListener summary = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(TheirClass.class))
                .build(),
            summary);
    return summary.getSummary();
  }

  @Test
  void aSoundServiceOfAnotherCategoryPassesAndWhatWasNotCheckedIsAborted() {
    TestExecutionSummary summary = build((method, arguments) -> {});
    assertThat(summary.getFailures())
        .extracting(failure -> failure.getException().getMessage())
        .isEmpty();
    assertThat(summary.getTestsSucceededCount()).isGreaterThan(20);
    assertThat(summary.getTestsAbortedCount()).isGreaterThan(10);
  }

  @Test
  void aBrokenRuleFailsItsTestWithExpectedActualAndCalls() {
    TestExecutionSummary summary =
        build(
            (method, arguments) -> {
              if (method.equals("claim") && arguments[0].equals(-2)) {
                arguments[0] = 0;
              }
            });
    assertThat(summary.getFailures())
        .singleElement()
        .satisfies(
            failure -> {
              assertThat(failure.getTestIdentifier().getDisplayName())
                  .isEqualTo("claim.bad-timeout");
              assertThat(failure.getException())
                  .hasMessageContainingAll(
                      "Expected: claim(-2) throws JPOS_E_ILLEGAL",
                      "Actual: It returned normally",
                      "device.open(\"TheirLock\");");
            });
  }
}
