package io.tillwire.cli.conform;

import io.tillwire.config.Entries;
import io.tillwire.conformance.Bench;
import io.tillwire.conformance.HandAction;
import io.tillwire.device.Deadline;
import io.tillwire.port.PortName;
import io.tillwire.port.PortSettings;
import io.tillwire.settings.SettingsException;
import io.tillwire.sim.Simulator;
import io.tillwire.sim.Simulators;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import jpos.config.JposEntry;

/** The hands and eyes at a {@code sim:} port. Each check gets a simulator of its own. */
final class SimulatorBench implements Bench, AutoCloseable {
  private static final AtomicInteger DEVICES = new AtomicInteger();

  /** A few status queries' worth, after which a service has seen that the slot is empty. */
  private static final int NOTICED_AFTER_BYTES = 40;

  private static final int NOTICE_LIMIT_MILLIS = 10_000;

  private final JposEntry entry;
  private final String givenName;
  private volatile String name = "";
  private volatile boolean cardGiven;

  private SimulatorBench(JposEntry entry, String givenName) {
    this.entry = entry;
    this.givenName = givenName;
  }

  /** The bench for an entry on a {@code sim:} port. It will change that entry's port. */
  static Optional<SimulatorBench> of(JposEntry entry) {
    try {
      PortName port = Entries.setup(entry).settings().get(PortSettings.PORT_NAME);
      return port.kind() == PortName.Kind.SIM
          ? Optional.of(new SimulatorBench(entry, port.target()))
          : Optional.empty();
    } catch (SettingsException anotherVendors) {
      return Optional.empty();
    }
  }

  /** Moves to a new port, since drivers remember such things as a half-printed form by port. */
  @Override
  public boolean renew() {
    close();
    name = givenName + "-" + DEVICES.incrementAndGet();
    cardGiven = false;
    Enumeration<?> props = entry.getPropertyNames();
    for (Object prop : Collections.list(props)) {
      if (String.valueOf(entry.getPropertyValue(prop.toString())).matches("(?i)\\s*sim\\s*:.*")) {
        entry.removeProperty(prop.toString());
      }
    }
    entry.addProperty(PortSettings.PORT_NAME.name(), "sim:" + name);
    return true;
  }

  @Override
  public boolean can(HandAction action) {
    return Simulators.named(name)
        .filter(simulator -> simulator.controls().containsAll(controls(action)))
        .isPresent();
  }

  @Override
  public boolean perform(HandAction action) {
    Optional<Simulator> simulator = Simulators.named(name);
    if (!simulator.isPresent()) {
      return false;
    }
    if (action == HandAction.GIVE_INPUT || action == HandAction.GIVE_BAD_INPUT) {
      if (cardGiven) {
        takeLastCard(simulator.get());
      }
      cardGiven = true;
    }
    controls(action).forEach(simulator.get()::press);
    return true;
  }

  private static List<String> controls(HandAction action) {
    switch (action) {
      case GIVE_INPUT:
        return Collections.singletonList("insert-new-card");
      case GIVE_BAD_INPUT:
        return Arrays.asList("jam", "insert-new-card");
      default:
        return Collections.singletonList(action.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
  }

  /** No person could swap cards between two polls, so this hand does not either. */
  private static void takeLastCard(Simulator simulator) {
    simulator.press("take-card");
    long noticed = simulator.bytesReceived() + NOTICED_AFTER_BYTES;
    Deadline limit = Deadline.after(NOTICE_LIMIT_MILLIS);
    while (simulator.bytesReceived() < noticed && !limit.passed()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
  }

  @Override
  public Optional<BufferedImage> picture(String category) {
    return Simulators.named(name)
        .map(Simulator::pictures)
        .map(
            pictures ->
                category.equals("LineDisplay")
                    ? pictures.get("display")
                    : pictures.getOrDefault("paper", pictures.get("card")));
  }

  @Override
  public void close() {
    Simulators.detach(name);
  }
}
