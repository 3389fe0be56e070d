package io.tillwire.device;

/**
 * Stops one request that runs on another thread. An interrupt would not do: it closes a socket
 * channel that other services share.
 */
public final class Cancellation {
  private static final ThreadLocal<Cancellation> CURRENT = new ThreadLocal<>();

  private volatile boolean cancelled;

  /** Work that can be stopped. */
  public interface Work<E extends Exception> {
    void run() throws E;
  }

  /** Whether the request that this thread is running has been cancelled. */
  public static boolean requested() {
    Cancellation current = CURRENT.get();
    return (current != null && current.cancelled) || Thread.currentThread().isInterrupted();
  }

  public <E extends Exception> void run(Work<E> work) throws E {
    CURRENT.set(this);
    try {
      work.run();
    } finally {
      CURRENT.remove();
    }
  }

  public void cancel() {
    cancelled = true;
  }
}
