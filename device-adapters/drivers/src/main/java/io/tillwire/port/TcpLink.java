package io.tillwire.port;

import io.tillwire.link.Link;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/** A TCP connection. It is non-blocking because a plain socket's write has no time-out. */
final class TcpLink implements Link {
  /** Small, so that a device which stops reading is noticed and a cancelled job stops soon. */
  private static final int SEND_BUFFER_BYTES = 16 * 1024;

  private final SocketChannel channel;
  private final Selector selector;
  private final SelectionKey key;

  private TcpLink(SocketChannel channel) throws IOException {
    this.channel = channel;
    channel.configureBlocking(false);
    selector = Selector.open();
    key = channel.register(selector, 0);
  }

  static TcpLink open(PortName name, int timeoutMillis) throws IOException {
    SocketChannel channel = SocketChannel.open();
    try {
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      channel.setOption(StandardSocketOptions.SO_SNDBUF, SEND_BUFFER_BYTES);
      channel.socket().connect(new InetSocketAddress(name.target(), name.tcpPort()), timeoutMillis);
      return new TcpLink(channel);
    } catch (IOException e) {
      channel.close();
      String cause = e instanceof UnknownHostException ? "unknown host" : e.getMessage();
      throw new IOException(
          cause
              + "; check the address, and that the device is on and no other program is connected to it",
          e);
    }
  }

  @Override
  public int write(byte[] data, int offset, int length, int timeoutMillis) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(data, offset, Math.min(length, SEND_BUFFER_BYTES));
    int count = channel.write(bytes);
    return count == 0 && ready(SelectionKey.OP_WRITE, timeoutMillis) ? channel.write(bytes) : count;
  }

  @Override
  public int read(byte[] buffer, int timeoutMillis) throws IOException {
    int count = channel.read(ByteBuffer.wrap(buffer));
    if (count == 0 && ready(SelectionKey.OP_READ, timeoutMillis)) {
      count = channel.read(ByteBuffer.wrap(buffer));
    }
    if (count < 0) {
      throw new EOFException("the device closed the connection");
    }
    return count;
  }

  private boolean ready(int operation, int timeoutMillis) throws IOException {
    if (timeoutMillis <= 0) {
      return false;
    }
    key.interestOps(operation);
    selector.selectedKeys().clear();
    return selector.select(timeoutMillis) > 0;
  }

  @Override
  public void close() {
    BlockingWriter.closeQuietly(selector);
    BlockingWriter.closeQuietly(channel);
  }
}
