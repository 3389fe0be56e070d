package io.tillwire.conformance;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.opentest4j.AssertionFailedError;

/** Has the JUnit Platform run the same tests that an integrator's own build would. */
final class PlatformRun {
  private static final ThreadLocal<List<DynamicNode>> LANE =
      ThreadLocal.withInitial(ArrayList::new);

  @TestFactory
  List<DynamicNode> checks() {
    return LANE.get();
  }

  static void sideBySide(Collection<List<DynamicNode>> lanes) throws InterruptedException {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      List<Future<?>> running = new ArrayList<>();
      lanes.forEach(lane -> running.add(threads.submit(() -> launch(lane))));
      for (Future<?> lane : running) {
        lane.get();
      }
    } catch (ExecutionException e) {
      throw new IllegalStateException("The checks could not be run", Recorder.causeOf(e));
    } finally {
      threads.shutdownNow();
    }
  }

  private static void launch(List<DynamicNode> lane) {
    LANE.set(lane);
    SummaryGeneratingListener summary = new SummaryGeneratingListener();
    // The listeners and settings of a surrounding build are not meant for this inner run.
    LauncherConfig isolated =
        LauncherConfig.builder()
            .enableTestEngineAutoRegistration(false)
            .enableTestExecutionListenerAutoRegistration(false)
            .enableLauncherSessionListenerAutoRegistration(false)
            .enableLauncherDiscoveryListenerAutoRegistration(false)
            .enablePostDiscoveryFilterAutoRegistration(false)
            .addTestEngines(jupiter())
            .build();
    LauncherFactory.create(isolated)
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(PlatformRun.class))
                .enableImplicitConfigurationParameters(false)
                .build(),
            summary);
    for (TestExecutionSummary.Failure failure : summary.getSummary().getFailures()) {
      if (!(failure.getException() instanceof AssertionFailedError)) {
        throw new IllegalStateException(
            failure.getTestIdentifier().getDisplayName(), failure.getException());
      }
    }
  }

  private static TestEngine jupiter() {
    for (TestEngine engine : ServiceLoader.load(TestEngine.class)) {
      if (engine.getId().equals("junit-jupiter")) {
        return engine;
      }
    }
    throw new IllegalStateException("junit-jupiter-engine is not on the class path");
  }
}
