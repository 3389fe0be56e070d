package io.tillwire.kyp;

import io.tillwire.device.DeviceException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;

/** The manual's commands as typed calls. Each is one command, with no policy. */
final class Terminal {
  static final int MAX_PRINT_BYTES = 200;
  private static final byte[] NOTHING = {};
  private static final int RF_MODULE = 0x03;
  private static final int PRINTER_MODULE = 0x05;
  private static final int SET = 0x01;
  private static final int CHECK = 0x00;

  /** C24 alone has this number for its check mode. */
  private static final int CHECK_RETRIES = 0x02;

  private static final int UID_BYTES = 4;
  private static final int SECTOR_PAYLOAD_BYTES = Blocks.DATA_PER_SECTOR * (1 + Blocks.BYTES);

  private final Handshake handshake;
  private final boolean uidBeforeFlag;

  Terminal(Handshake handshake, boolean uidBeforeFlag) {
    this.handshake = handshake;
    this.uidBeforeFlag = uidBeforeFlag;
  }

  String model() throws DeviceException {
    return text(call(Op.C11));
  }

  String firmware() throws DeviceException {
    return text(call(Op.C12));
  }

  /** SEN1 is bit 0. */
  int sensors() throws DeviceException {
    return tail(Op.C16, call(Op.C16), 1).get() & 0xFF;
  }

  int retryCount() throws DeviceException {
    return tail(Op.C24, call(Op.C24, CHECK_RETRIES, 0), 1).get() & 0xFF;
  }

  void setRetryCount(int count) throws DeviceException {
    call(Op.C24, SET, count);
  }

  void moveToAntenna() throws DeviceException {
    call(Op.C32, RF_MODULE);
  }

  /** To the line that {@link #setPrintLine} chose. */
  void moveToPrinter() throws DeviceException {
    call(Op.C32, PRINTER_MODULE);
  }

  void eject(Exit exit) throws DeviceException {
    call(exit.op);
  }

  void print(String text) throws DeviceException {
    handshake.call(Op.P10, text.getBytes(StandardCharsets.US_ASCII), false);
  }

  void printTestPattern() throws DeviceException {
    call(Op.P11);
  }

  void eraseAll() throws DeviceException {
    call(Op.P20, 0);
  }

  /** The manual prints this frame with the letters P20, which would erase the whole face. */
  void eraseSelectedLines() throws DeviceException {
    call(Op.P21, 0);
  }

  /** Lines count from 0; the first is the highest bit of the first byte. */
  void setEraseLines(BitSet lines) throws DeviceException {
    int mask = lines.stream().map(line -> Integer.MIN_VALUE >>> line).sum();
    handshake.call(Op.P30, ByteBuffer.allocate(5).put((byte) SET).putInt(mask).array(), false);
  }

  BitSet eraseLines() throws DeviceException {
    int mask = tail(Op.P30, call(Op.P30, CHECK, 0, 0, 0, 0), 4).getInt() & ~0xF;
    return BitSet.valueOf(new long[] {Integer.toUnsignedLong(Integer.reverse(mask))});
  }

  void setPrintLine(int line) throws DeviceException {
    call(Op.P31, SET, line);
  }

  int printLine() throws DeviceException {
    return tail(Op.P31, call(Op.P31, CHECK, 0), 1).get() & 0xFF;
  }

  void cleanHead() throws DeviceException {
    call(Op.P32);
  }

  /** A trailer may show key B, so reading one is secret. */
  byte[] readBlock(int block) throws DeviceException {
    byte[] address = address(block, NOTHING);
    byte[] data = handshake.call(Op.R31, address, Blocks.isTrailer(block)).data();
    if (data.length != 2 + Blocks.BYTES || data[0] != address[0] || data[1] != address[1]) {
      throw malformed(Op.R31);
    }
    return Arrays.copyOfRange(data, 2, data.length);
  }

  void writeBlock(int block, byte[] data) throws DeviceException {
    handshake.call(Op.R32, address(block, data), false);
  }

  /** The sector's three data blocks, end to end. */
  byte[] readSector(int sector) throws DeviceException {
    ByteBuffer payload = tail(Op.R36, call(Op.R36, sector), SECTOR_PAYLOAD_BYTES);
    byte[] data = new byte[Blocks.DATA_PER_SECTOR * Blocks.BYTES];
    for (int i = 0; i < Blocks.DATA_PER_SECTOR; i++) {
      if (payload.get() != i) {
        throw malformed(Op.R36);
      }
      payload.get(data, i * Blocks.BYTES, Blocks.BYTES);
    }
    return data;
  }

  void writeSector(int sector, byte[] data) throws DeviceException {
    ByteBuffer payload = ByteBuffer.allocate(1 + SECTOR_PAYLOAD_BYTES).put((byte) sector);
    for (int i = 0; i < Blocks.DATA_PER_SECTOR; i++) {
      payload.put((byte) i).put(data, i * Blocks.BYTES, Blocks.BYTES);
    }
    handshake.call(Op.R37, payload.array(), false);
  }

  void increment(int block, int amount) throws DeviceException {
    handshake.call(Op.R41, address(block, lowByteFirst(amount)), false);
  }

  void decrement(int block, int amount) throws DeviceException {
    handshake.call(Op.R42, address(block, lowByteFirst(amount)), false);
  }

  /** Sets keys that the terminal holds; the card is not touched. */
  void setKeys(int sector, SectorKeys keys) throws DeviceException {
    sendKeys(Op.R51, keys.bytes(), sector);
  }

  void setAllKeys(SectorKeys keys) throws DeviceException {
    sendKeys(Op.R52, keys.bytes());
  }

  void selectKey(KeyType type) throws DeviceException {
    call(Op.R53, type == KeyType.A ? 1 : 2);
  }

  /** Always with access bytes, since the manual does not say which the short form writes. */
  void writeTrailer(int sector, Trailer trailer) throws DeviceException {
    sendKeys(Op.R54, trailer.bytes(), sector);
  }

  void setKeysOfSet(int keySet, int sector, SectorKeys keys) throws DeviceException {
    sendKeys(Op.R55, keys.bytes(), keySet, sector);
  }

  void setAllKeysOfSet(int keySet, SectorKeys keys) throws DeviceException {
    sendKeys(Op.R56, keys.bytes(), keySet);
  }

  byte[] detect() throws DeviceException {
    byte[] body = handshake.call(Op.R61, NOTHING, false).body();
    if (body.length <= UID_BYTES) {
      throw malformed(Op.R61);
    }
    int flag = body[uidBeforeFlag ? body.length - 1 : 0];
    if (flag != 1 && flag != '1') {
      throw new CardException(
          CardFault.TERMINAL,
          "The reply to "
              + Op.R61.label()
              + " has its flag at the other end; set uidBeforeFlag to "
              + !uidBeforeFlag);
    }
    int from = uidBeforeFlag ? 0 : 1;
    return Arrays.copyOfRange(body, from, from + body.length - 1);
  }

  private byte[] call(Op op, int... data) throws DeviceException {
    return handshake.call(op, join(NOTHING, data), false).data();
  }

  private void sendKeys(Op op, byte[] keys, int... head) throws DeviceException {
    handshake.call(op, join(keys, head), true);
  }

  private static byte[] address(int block, byte[] data) {
    return join(data, Blocks.sector(block), block % Blocks.PER_SECTOR);
  }

  private static byte[] join(byte[] rest, int... head) {
    ByteBuffer joined = ByteBuffer.allocate(head.length + rest.length);
    for (int value : head) {
      joined.put((byte) value);
    }
    return joined.put(rest).array();
  }

  private static byte[] lowByteFirst(int value) {
    return ByteBuffer.allocate(4).putInt(Integer.reverseBytes(value)).array();
  }

  /** An answer is taken from the end of the data, as the mode may come before it. */
  private static ByteBuffer tail(Op op, byte[] data, int length) throws DeviceException {
    if (data.length < length) {
      throw malformed(op);
    }
    return ByteBuffer.wrap(Arrays.copyOfRange(data, data.length - length, data.length));
  }

  private static String text(byte[] data) {
    return new String(data, StandardCharsets.US_ASCII).replaceAll("[^ -~]", " ").trim();
  }

  private static DeviceException malformed(Op op) {
    return new CardException(
        CardFault.TERMINAL,
        "The reply to "
            + op.label()
            + " does not hold what the manual describes; check the cable and the profile");
  }
}
