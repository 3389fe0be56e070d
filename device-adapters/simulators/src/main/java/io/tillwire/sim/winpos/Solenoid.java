package io.tillwire.sim.winpos;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The cash drawer's coil and switch. */
final class Solenoid {
  boolean open;
  int pulses;
  private long lastStartNanos;
  private int lastOnMillis;
  private int lastOffMillis;

  /** The manual warns against successive pulses but gives no figure: rest as long as the pulse. */
  void pulse(int onMillis, int offMillis, Consumer<String> complaints) {
    long nowNanos = System.nanoTime();
    long restMillis =
        Math.max(
            lastOffMillis, TimeUnit.NANOSECONDS.toMillis(nowNanos - lastStartNanos) - lastOnMillis);
    if (pulses > 0 && restMillis < lastOnMillis) {
      complaints.accept(
          "the drawer's solenoid rested "
              + restMillis
              + " ms after a pulse of "
              + lastOnMillis
              + " ms");
    }
    lastStartNanos = nowNanos;
    lastOnMillis = onMillis;
    lastOffMillis = offMillis;
    pulses++;
    open |= onMillis > 0;
  }
}
