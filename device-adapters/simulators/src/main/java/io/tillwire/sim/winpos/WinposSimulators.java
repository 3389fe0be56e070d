package io.tillwire.sim.winpos;

import io.tillwire.sim.Simulator;
import java.util.Map;

/** Makes the simulators of this package. */
public final class WinposSimulators {
  private WinposSimulators() {}

  public static Simulator create(String model, Map<String, String> switches) {
    return new WinposSimulator(model, switches);
  }
}
