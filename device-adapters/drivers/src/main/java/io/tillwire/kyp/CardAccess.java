package io.tillwire.kyp;

import io.tillwire.device.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Which card a request is for, and with which key. A request keeps to the first card that it meets,
 * so that a retry never lands on the next customer's.
 */
public final class CardAccess {
  private volatile @Nullable Visit visit;
  final @Nullable KeyType keyType;
  final byte @Nullable [] key;

  private CardAccess(@Nullable Visit visit, @Nullable KeyType keyType, byte @Nullable [] key) {
    this.visit = visit;
    this.keyType = keyType;
    this.key = key;
  }

  /** With the entry's keys. */
  public static CardAccess anyCard() {
    return new CardAccess(null, null, null);
  }

  /** For the card of this visit, if there is one. */
  public CardAccess to(@Nullable Visit card) {
    return new CardAccess(card, keyType, key);
  }

  /** With these six bytes, or for null with the entry's key of that type. */
  public CardAccess withKey(KeyType type, byte @Nullable [] bytes) {
    return new CardAccess(visit, type, bytes == null ? null : bytes.clone());
  }

  /** The other's card and key, provided that this request is for that card or for any. */
  public CardAccess through(CardAccess other) throws CardException {
    Visit card = other.visit;
    if (card != null) {
      admit(card);
    }
    return other;
  }

  /** Whether only its UID, which has not been read, can tell that this is the request's card. */
  boolean needsUidOf(Visit present) {
    Visit wanted = visit;
    return wanted != null && wanted.uid().length > 0 && present.uid().length == 0;
  }

  void admit(Visit present) throws CardException {
    Visit wanted = visit;
    if (wanted == null) {
      visit = present;
    } else if (!wanted.isSameCardAs(present)) {
      // Marked as unknown so that nothing retries it by default.
      throw new CardException(
          Fault.FAILURE,
          CardFault.OTHER_CARD,
          "The card that this request was for has left the terminal; the present one was not changed, so eject it",
          null,
          true);
    }
  }
}
