package io.tillwire.port;

import io.tillwire.device.Workers;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Bounds writes that the operating system may block for ever, by making them on another thread. */
final class BlockingWriter {
  private static final Logger LOG = Logger.getLogger(BlockingWriter.class.getName());
  private static final int CLOSE_WAIT_MILLIS = 1000;

  /** Writes all the bytes, however long that takes. */
  interface Sink {
    void write(byte[] bytes) throws IOException;
  }

  private final Sink sink;
  private Future<Boolean> pending = CompletableFuture.completedFuture(true);

  BlockingWriter(Sink sink) {
    this.sink = sink;
  }

  /** Accepts the bytes once the write before them has ended; 0 if it has not in time. */
  int write(byte[] data, int offset, int length, int timeoutMillis) throws IOException {
    if (!flush(timeoutMillis)) {
      return 0;
    }
    byte[] chunk = Arrays.copyOfRange(data, offset, offset + length);
    pending =
        Workers.submit(
            () -> {
              sink.write(chunk);
              return true;
            });
    return length;
  }

  boolean flush(int timeoutMillis) throws IOException {
    return finished(pending, timeoutMillis);
  }

  boolean isBlocked() {
    return !pending.isDone();
  }

  /** Closing a device node can block as long as writing to it. */
  static void closeInTime(Closeable target) {
    Future<Boolean> closing =
        Workers.submit(
            () -> {
              target.close();
              return true;
            });
    closeQuietly(() -> finished(closing, CLOSE_WAIT_MILLIS));
  }

  static void closeQuietly(Closeable target) {
    try {
      target.close();
    } catch (IOException e) {
      LOG.log(Level.FINE, "A port did not close cleanly", e);
    }
  }

  private static boolean finished(Future<Boolean> work, int timeoutMillis) throws IOException {
    try {
      return work.get(timeoutMillis, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return false;
    } catch (ExecutionException e) {
      throw new IOException(e.getCause() == null ? e.getMessage() : e.getCause().getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
