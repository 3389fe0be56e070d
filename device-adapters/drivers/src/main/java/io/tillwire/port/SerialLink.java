package io.tillwire.port;

import io.tillwire.device.Deadline;
import io.tillwire.link.Link;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;

/**
 * A serial link. POSIX has no DSR flow control, so a DTR busy line is watched here: bytes go out in
 * pieces small enough for the room that a device keeps after it signals busy.
 */
final class SerialLink implements Link {
  private static final Logger LOG = Logger.getLogger(SerialLink.class.getName());
  private static final int WATCHED_CHUNK_BYTES = 16;
  private static final int CHUNK_BYTES = 128;
  private static final int CLOSE_STALL_MILLIS = 500;

  private final SerialLine line;
  private final boolean watchDsr;
  private final BlockingWriter writer;
  private volatile boolean closed;

  SerialLink(SerialLine line, boolean watchDsr) {
    this.line = line;
    this.watchDsr = watchDsr;
    writer = new BlockingWriter(this::writeAll);
  }

  private void writeAll(byte[] bytes) throws IOException {
    int sent = 0;
    while (sent < bytes.length && !closed) {
      int count = line.write(bytes, sent, bytes.length - sent);
      sent += count;
      pause(count == 0 ? 1 : 0);
    }
  }

  @Override
  public int write(byte[] data, int offset, int length, int timeoutMillis) throws IOException {
    int chunk = watchDsr ? WATCHED_CHUNK_BYTES : CHUNK_BYTES;
    Deadline deadline = Deadline.after(timeoutMillis);
    if (!writer.flush(timeoutMillis)) {
      return 0;
    }
    while (line.queuedBytes() > chunk || (watchDsr && !line.dataSetReady())) {
      if (deadline.passed()) {
        return 0;
      }
      pause(1);
    }
    return writer.write(data, offset, Math.min(length, chunk), 0);
  }

  @Override
  public int writeRealTime(byte[] data, int offset, int length, int timeoutMillis)
      throws IOException {
    return writer.write(data, offset, length, timeoutMillis);
  }

  @Override
  public boolean flush(int timeoutMillis) throws IOException {
    return writer.flush(timeoutMillis);
  }

  /** Polls, because the port's own time-outs count in tenths of a second on POSIX. */
  @Override
  public int read(byte[] buffer, int timeoutMillis) throws IOException {
    Deadline deadline = Deadline.after(timeoutMillis);
    int count = line.readAvailable(buffer);
    for (int round = 0; count == 0 && !deadline.passed(); round++) {
      pause(deadline.leftMillis(1 + round / 4));
      count = line.readAvailable(buffer);
    }
    return count;
  }

  static void pause(int millis) throws InterruptedIOException {
    try {
      TimeUnit.MILLISECONDS.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  @Override
  public void close() {
    closed = true;
    BlockingWriter.closeQuietly(this::drain);
    BlockingWriter.closeInTime(
        () -> {
          // Closing waits for the queue, which a busy device never empties.
          if (writer.isBlocked() || line.queuedBytes() > 0) {
            LOG.warning("A serial port was closed with bytes that its busy device had not taken");
            line.discardQueued();
          }
          line.close();
        });
  }

  /** Waits as long as the queue shrinks: on a slow line it holds the end of the last receipt. */
  private void drain() throws InterruptedIOException {
    int queued = writer.isBlocked() ? 0 : line.queuedBytes();
    Deadline stall = Deadline.after(CLOSE_STALL_MILLIS);
    while (queued > 0 && !stall.passed()) {
      pause(2);
      int left = line.queuedBytes();
      if (left < queued) {
        queued = left;
        stall = Deadline.after(CLOSE_STALL_MILLIS);
      }
    }
  }
}
