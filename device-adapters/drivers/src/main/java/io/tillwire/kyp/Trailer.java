package io.tillwire.kyp;

import io.tillwire.device.DeviceException;
import java.util.Arrays;

/** A sector trailer that is fit to be written: key A, valid access bits, a free byte, key B. */
final class Trailer {
  private static final int ACCESS_FROM = 6;
  private static final int KEY_B_FROM = 10;

  final SectorKeys keys;
  final AccessBits access;
  private final byte[] bytes;

  private Trailer(byte[] bytes, AccessBits access) {
    this.bytes = bytes;
    this.access = access;
    keys =
        SectorKeys.FACTORY
            .with(KeyType.A, bytes)
            .with(KeyType.B, Arrays.copyOfRange(bytes, KEY_B_FROM, Blocks.BYTES));
  }

  static Trailer check(byte[] bytes, boolean allowIrreversible) throws DeviceException {
    if (bytes.length != Blocks.BYTES) {
      throw DeviceException.refused(
          "A trailer is 16 bytes (key A, 4 access bytes, key B), not " + bytes.length);
    }
    AccessBits access =
        AccessBits.decode(bytes[ACCESS_FROM], bytes[ACCESS_FROM + 1], bytes[ACCESS_FROM + 2])
            .orElseThrow(
                () ->
                    DeviceException.refused(
                        "The access bytes are invalid, and would block the sector for good"));
    Trailer trailer = new Trailer(bytes.clone(), access);
    if (!allowIrreversible && access.isIrreversible()) {
      throw DeviceException.refused(
          "These access bits could never be changed again; set allowIrreversibleAccess if that is meant");
    }
    if (!allowIrreversible
        && (trailer.isZero(KeyType.A) || (trailer.isZero(KeyType.B) && !access.isKeyBReadable()))) {
      throw DeviceException.refused(
          "A key is all zeros, as hidden keys are in a trailer that was read from a card; put the real key in, or set allowIrreversibleAccess");
    }
    return trailer;
  }

  private boolean isZero(KeyType type) {
    return Arrays.equals(keys.key(type), new byte[SectorKeys.KEY_BYTES]);
  }

  byte[] bytes() {
    return bytes.clone();
  }

  /** Whether a trailer as read from a card agrees with this one in all that it shows. */
  boolean agreesWith(byte[] read) {
    int end = access.isKeyBReadable() ? Blocks.BYTES : KEY_B_FROM;
    return Arrays.equals(
        Arrays.copyOfRange(bytes, ACCESS_FROM, end), Arrays.copyOfRange(read, ACCESS_FROM, end));
  }
}
