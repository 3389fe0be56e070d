package io.tillwire.port;

import io.tillwire.link.Link;
import java.io.EOFException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A write-only device file, such as a USB or parallel printer's. */
final class FileLink implements Link {
  private static final int CHUNK_BYTES = 512;

  private final File file;
  private final FileChannel channel;
  private final BlockingWriter writer;

  private FileLink(File file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
    writer =
        new BlockingWriter(
            bytes -> {
              ByteBuffer rest = ByteBuffer.wrap(bytes);
              while (rest.hasRemaining()) {
                channel.write(rest);
              }
            });
  }

  static FileLink open(String path) throws IOException {
    File file = new File(path);
    // Never create the file: an unplugged printer would become a plain file that swallows receipts.
    if (!isWindowsDevice(path) && !file.exists()) {
      throw new IOException(
          "there is no such file; plug the device in and switch it on, or create the file to capture bytes in it");
    }
    try {
      // Closing a channel, unlike a stream, wakes a blocked write.
      return new FileLink(file, new FileOutputStream(file, file.isFile()).getChannel());
    } catch (FileNotFoundException e) {
      throw new IOException(
          e.getMessage()
              + "; this user needs write permission (on Linux, add it to the group that owns the file, usually lp, and log in again)",
          e);
    }
  }

  private static boolean isWindowsDevice(String path) {
    return File.separatorChar == '\\' && path.matches("(?i)LPT[0-9]:?|\\\\\\\\.*");
  }

  @Override
  public int write(byte[] data, int offset, int length, int timeoutMillis) throws IOException {
    return writer.write(data, offset, Math.min(length, CHUNK_BYTES), timeoutMillis);
  }

  @Override
  public boolean flush(int timeoutMillis) throws IOException {
    return writer.flush(timeoutMillis);
  }

  @Override
  public int read(byte[] buffer, int timeoutMillis) throws IOException {
    if (!isWindowsDevice(file.getPath()) && !file.exists()) {
      throw new EOFException("the device file has gone");
    }
    SerialLink.pause(timeoutMillis);
    return 0;
  }

  @Override
  public void close() {
    BlockingWriter.closeInTime(channel);
  }
}
