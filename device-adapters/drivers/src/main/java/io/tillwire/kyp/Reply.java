package io.tillwire.kyp;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A reply frame whose length and BCC are right. */
final class Reply {
  /** The letters, the two code bytes and the flag. */
  static final int MIN_LENGTH = 6;

  final String letters;
  final int code;
  private final byte[] body;

  /** From the bytes between STX and ETX. */
  Reply(byte[] content) {
    letters = new String(content, 0, Frames.LETTERS, StandardCharsets.ISO_8859_1);
    code = ByteBuffer.wrap(content).getShort(Frames.LETTERS) & 0xFFFF;
    body = Arrays.copyOfRange(content, MIN_LENGTH - 1, content.length);
  }

  boolean answers(Op op) {
    return letters.equals(op.name());
  }

  /** The flag and the data, in the order sent. */
  byte[] body() {
    return body.clone();
  }

  /** The flag is binary on some pages of the manual and a digit on others, so the code decides. */
  byte[] data() {
    return Arrays.copyOfRange(body, 1, body.length);
  }
}
