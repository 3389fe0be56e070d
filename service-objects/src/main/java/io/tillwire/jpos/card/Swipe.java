package io.tillwire.jpos.card;

import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/**
 * One card as MSR shows it, under the properties that held when it was read. Tracks count from 0.
 */
final class Swipe {
  static final Swipe NONE = new Swipe("", 0, true, false, "");
  private static final int TRACKS = 3;

  final String accountNumber;
  private final String number;
  private final int tracks;
  private final boolean decoded;
  private final boolean sentinels;

  Swipe(String number, int tracks, boolean decoded, boolean sentinels, String accountNumber) {
    this.number = number;
    this.tracks = tracks;
    this.decoded = decoded;
    this.sentinels = sentinels;
    this.accountNumber = accountNumber;
  }

  /** One byte for each track of the mask, track 1 lowest. */
  static int perTrack(int mask, java.util.function.IntUnaryOperator value) {
    return IntStream.range(0, TRACKS)
        .filter(track -> (mask & (1 << track)) != 0)
        .map(track -> value.applyAsInt(track) << (8 * track))
        .sum();
  }

  int lengths() {
    return perTrack(tracks, track -> track(track).length);
  }

  byte[] track(int track) {
    if ((tracks & (1 << track)) == 0) {
      return new byte[0];
    }
    byte[] data =
        (sentinels ? (track == 0 ? "%" : ";") + number + "?" : number)
            .getBytes(StandardCharsets.US_ASCII);
    if (!decoded) {
      // A stripe's 6-bit codes count from the space, and its 4-bit codes from the zero.
      for (int i = 0; i < data.length; i++) {
        data[i] = (byte) (data[i] - (track == 0 ? ' ' : '0'));
      }
    }
    return data;
  }
}
