package io.tillwire.link;

import java.io.IOException;
import java.util.Map;

/**
 * Connects {@code sim:} ports. Found by {@code ServiceLoader}, so drivers never see a simulator.
 */
public interface SimulatedLinks {
  /**
   * Connects to the simulator of this name, making it if there is none.
   *
   * @param model the id of a built-in profile
   * @param switches the entry's settings as text, from which a new device takes its DIP switches
   */
  Link connect(String name, String model, Map<String, String> switches) throws IOException;
}
