package io.tillwire.sim.thermal;

import java.util.Arrays;
import java.util.function.Consumer;

/** Splits a byte stream into frames. Raster rows come singly, since they print as they arrive. */
final class Framer {
  private final Consumer<Frame> sink;
  private byte[] bytes = new byte[256];
  private int count;
  private int wanted = 1;
  private int rowBytes;
  private int rowsLeft;

  Framer(Consumer<Frame> sink) {
    this.sink = sink;
  }

  void add(byte value) {
    if (count == bytes.length) {
      bytes = Arrays.copyOf(bytes, count * 2);
    }
    bytes[count++] = value;
    if (rowsLeft > 0) {
      if (count == rowBytes) {
        rowsLeft--;
        sink.accept(take(Frame.RASTER_ROW));
      }
    } else if ((bytes[0] & 0xFF) >= ' ') {
      sink.accept(take(Frame.TEXT));
    } else if (count >= wanted) {
      Syntax syntax = new Syntax(bytes, count);
      wanted = syntax.length();
      if (count >= wanted) {
        finish(take(syntax.name()));
      }
    }
  }

  private void finish(Frame command) {
    if (command.name.equals("GS v 0") && command.word(4) > 0) {
      rowBytes = command.word(4);
      rowsLeft = command.word(6);
    }
    sink.accept(command);
  }

  private Frame take(String name) {
    Frame frame = new Frame(name, Arrays.copyOf(bytes, count));
    count = 0;
    wanted = 1;
    return frame;
  }

  /** How many bytes of an unfinished frame have come. */
  int partialBytes() {
    return count;
  }

  boolean isInsideCommand() {
    return count > 0 || rowsLeft > 0;
  }

  void reset() {
    count = 0;
    wanted = 1;
    rowsLeft = 0;
  }
}
