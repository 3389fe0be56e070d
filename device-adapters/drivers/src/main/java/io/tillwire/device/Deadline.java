package io.tillwire.device;

import java.util.concurrent.TimeUnit;

/** A point in time that bounds a wait. It does not follow changes of the wall clock. */
public final class Deadline {
  private static final long CENTURY_MILLIS = TimeUnit.DAYS.toMillis(36_500);

  private final long endNanos;

  private Deadline(long millis) {
    endNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
  }

  /** A negative wait, as in {@code JPOS_FOREVER}, never ends. */
  public static Deadline after(long millis) {
    return new Deadline(millis < 0 ? CENTURY_MILLIS : millis);
  }

  public boolean passed() {
    return endNanos - System.nanoTime() <= 0;
  }

  /** The time left, rounded up, and at most {@code limitMillis}. */
  public int leftMillis(int limitMillis) {
    long left = TimeUnit.NANOSECONDS.toMillis(endNanos - System.nanoTime() + 999_999);
    return (int) Math.max(0, Math.min(limitMillis, left));
  }
}
