package io.tillwire.config.check;

import io.tillwire.device.Device;
import io.tillwire.device.DeviceException;
import io.tillwire.port.Port;
import io.tillwire.profile.DeviceSetup;

/** Asks a device for its status. Nothing is printed, opened or written to a card. */
public final class Probe {
  /** How far the contact got. */
  public enum Outcome {
    ANSWERED,
    /** The port opened, but the link or the protocol has no replies. */
    UNCONFIRMED,
    FAILED
  }

  private final Outcome outcome;
  private final String message;

  private Probe(Outcome outcome, String message) {
    this.outcome = outcome;
    this.message = message;
  }

  public static Probe of(DeviceSetup setup) {
    Port port = new Port(setup.settings());
    try {
      port.attach();
      port.connect();
      Device device = setup.driver(Device.class, port);
      device.poll();
      return device.canAnswer()
          ? new Probe(Outcome.ANSWERED, "the device on " + port.name() + " answers")
          : new Probe(
              Outcome.UNCONFIRMED, port.name() + " opens, but the device cannot answer there");
    } catch (DeviceException e) {
      return new Probe(Outcome.FAILED, String.valueOf(e.getMessage()));
    } finally {
      port.detach();
    }
  }

  public Outcome outcome() {
    return outcome;
  }

  public String message() {
    return message;
  }
}
