package io.tillwire.jpos.core;

import io.tillwire.device.Cancellation;
import io.tillwire.device.Deadline;
import io.tillwire.device.DeviceException;
import io.tillwire.device.Fault;
import io.tillwire.device.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.logging.Level;
import java.util.logging.Logger;
import jpos.JposConst;
import jpos.JposException;
import org.jspecify.annotations.Nullable;

/** Asynchronous output: runs requests in order, and stops at an error until it is answered. */
public final class OutputQueue {
  private static final Logger LOG = Logger.getLogger(OutputQueue.class.getName());
  private static final int MAX_REQUESTS = 10_000;
  private static final int MAX_BYTES = 32 << 20;

  /** With no ErrorListener a lasting fault is retried for ever. */
  private static final int RETRY_PAUSE_MILLIS = 300;

  private static final class Pending {
    final int id;
    final OutputRequest request;
    final int sizeBytes;
    final Cancellation cancellation = new Cancellation();
    Deadline notBefore = Deadline.after(0);

    Pending(int id, OutputRequest request) {
      this.id = id;
      this.request = request;
      sizeBytes = request.sizeBytes();
    }
  }

  private final Object lock;
  private final EventQueue events;
  private final Runnable whenIdle;
  private final Runnable beforeClear;
  private final String logicalName;
  private final Deque<Pending> queue = new ArrayDeque<>();
  private long queuedBytes;
  private int lastId;
  private boolean running;
  private boolean inError;
  private @Nullable Thread errorListener;

  OutputQueue(
      Object lock, EventQueue events, String logicalName, Runnable whenIdle, Runnable beforeClear) {
    this.lock = lock;
    this.events = events;
    this.logicalName = logicalName;
    this.whenIdle = whenIdle;
    this.beforeClear = beforeClear;
  }

  /** Accepts a request and gives it the next OutputID. State is busy before this returns. */
  public void submit(OutputRequest request) throws JposException {
    synchronized (lock) {
      if (!events.isAccepting()) {
        throw new JposException(JposConst.JPOS_E_DISABLED, logicalName + " is not enabled");
      }
      Pending pending = new Pending(lastId == Integer.MAX_VALUE ? 1 : lastId + 1, request);
      if (queue.size() >= MAX_REQUESTS || queuedBytes + pending.sizeBytes > MAX_BYTES) {
        throw new JposException(
            JposConst.JPOS_E_BUSY,
            "The output queue is at its limit of "
                + MAX_REQUESTS
                + " requests or "
                + (MAX_BYTES >> 20)
                + " MiB; wait for it to drain");
      }
      lastId = pending.id;
      queuedBytes += pending.sizeBytes;
      queue.add(pending);
      wake();
    }
  }

  /** Throws {@code E_BUSY} while output is outstanding, except inside its own ErrorListener. */
  public void requireIdle() throws JposException {
    synchronized (lock) {
      if (!queue.isEmpty() && !Thread.currentThread().equals(errorListener)) {
        throw new JposException(JposConst.JPOS_E_BUSY, "Asynchronous output is still outstanding");
      }
    }
  }

  public boolean isIdle() {
    synchronized (lock) {
      return queue.isEmpty();
    }
  }

  boolean isInError() {
    synchronized (lock) {
      return inError;
    }
  }

  int lastId() {
    synchronized (lock) {
      return lastId;
    }
  }

  void clear() {
    synchronized (lock) {
      beforeClear.run();
      events.drop(EventQueue.Kind.OUTPUT_ERROR);
      if (queue.isEmpty()) {
        return;
      }
      endError(queue.element());
      for (Pending pending : queue) {
        pending.cancellation.cancel();
        pending.request.abandon();
      }
      queue.clear();
      queuedBytes = 0;
      lock.notifyAll();
      whenIdle.run();
    }
  }

  private void endError(Pending pending) {
    if (inError) {
      inError = false;
      pending.request.errorEnded();
    }
  }

  private void wake() {
    if (!running && !inError) {
      running = true;
      Workers.execute(this::work);
    }
  }

  private void work() {
    for (Pending pending = next(); pending != null; pending = next()) {
      try {
        pending.cancellation.run(pending.request::run);
        completed(pending);
      } catch (JposException e) {
        failed(pending, e);
      } catch (RuntimeException | Error e) {
        LOG.log(Level.SEVERE, logicalName + ": output failed unexpectedly", e);
        failed(
            pending,
            Errors.from(
                new DeviceException(Fault.FAILURE, e.toString(), e)
                    .withUnknownOutcome("part of the request may be done")));
      }
    }
  }

  private @Nullable Pending next() {
    synchronized (lock) {
      try {
        while (!inError && !queue.isEmpty() && !queue.element().notBefore.passed()) {
          Waits.on(lock, queue.element().notBefore);
        }
      } catch (JposException interrupted) {
        LOG.log(Level.FINE, "The pause before a retry was cut short", interrupted);
      }
      running = !inError && !queue.isEmpty();
      return running ? queue.element() : null;
    }
  }

  private void completed(Pending pending) {
    synchronized (lock) {
      if (pending.equals(queue.peek())) {
        queue.remove();
        queuedBytes -= pending.sizeBytes;
        events.add(
            EventQueue.Kind.OUTPUT_COMPLETE, () -> () -> events.fireOutputComplete(pending.id));
        if (queue.isEmpty()) {
          whenIdle.run();
        }
      }
    }
  }

  private void failed(Pending pending, JposException error) {
    synchronized (lock) {
      if (pending.equals(queue.peek())) {
        inError = true;
        pending.notBefore = Deadline.after(RETRY_PAUSE_MILLIS);
        events.add(
            EventQueue.Kind.OUTPUT_ERROR,
            () -> {
              pending.request.errorDelivered(error);
              errorListener = Thread.currentThread();
              return () -> ask(pending, error);
            });
      }
    }
  }

  /**
   * Work that may have been done is repeated only if a listener asks for that, never by default.
   */
  private void ask(Pending pending, JposException error) {
    int preset = JposConst.JPOS_ER_RETRY;
    if (Errors.isOutcomeUnknown(error)) {
      preset = JposConst.JPOS_ER_CLEAR;
      LOG.warning(logicalName + ": output " + pending.id + " failed: " + error.getMessage());
    }
    int response = events.fireError(error, JposConst.JPOS_EL_OUTPUT, preset);
    if (response != JposConst.JPOS_ER_RETRY && response != JposConst.JPOS_ER_CLEAR) {
      response = preset;
    }
    synchronized (lock) {
      errorListener = null;
      if (!pending.equals(queue.peek())) {
        return;
      }
      if (response == JposConst.JPOS_ER_CLEAR) {
        clear();
      } else {
        endError(pending);
        wake();
      }
    }
  }
}
