package io.tillwire.sim.thermal;

import io.tillwire.sim.Simulator;
import java.util.Map;

/** Makes the simulators of this package. */
public final class ThermalSimulators {
  private ThermalSimulators() {}

  /** These printers have no switches, so the map is not read. */
  public static Simulator create(String model, Map<String, String> switches) {
    for (Model each : Model.values()) {
      if (each.id.equals(model)) {
        return new ThermalSimulator(each);
      }
    }
    throw new IllegalArgumentException("There is no simulator for " + model);
  }
}
