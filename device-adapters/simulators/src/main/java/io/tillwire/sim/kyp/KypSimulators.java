package io.tillwire.sim.kyp;

import io.tillwire.sim.Simulator;
import java.util.Map;

/** Makes the simulators of this package. */
public final class KypSimulators {
  private KypSimulators() {}

  public static Simulator create(String model, Map<String, String> switches) {
    return new KypSimulator(model, switches);
  }
}
