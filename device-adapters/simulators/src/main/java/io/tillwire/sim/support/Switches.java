package io.tillwire.sim.support;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** Reads a simulator's DIP switches from settings. */
public final class Switches {
  private Switches() {}

  /** The switch's position, in lower case. The first choice is the factory setting. */
  public static String choice(Map<String, String> switches, String name, String... choices) {
    String given = switches.getOrDefault(name, choices[0]);
    String position = given.trim().toLowerCase(Locale.ROOT);
    if (!Arrays.asList(choices).contains(position)) {
      throw new IllegalArgumentException(
          name + " is \"" + given + "\"; it must be one of " + String.join(", ", choices));
    }
    return position;
  }

  public static boolean isOn(Map<String, String> switches, String name, boolean factory) {
    return Boolean.parseBoolean(
        choice(switches, name, String.valueOf(factory), String.valueOf(!factory)));
  }
}
