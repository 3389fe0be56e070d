package io.tillwire.kyp;

import io.tillwire.device.Deadline;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Follows the card from the commands sent and the sensors read. Which sensor sits where is not
 * documented, so by default only "any" and "changed" are relied on.
 */
final class CardTracker {
  /** Nobody swaps a card faster than this. */
  private static final int SWAP_MILLIS = 1000;

  private final Set<Runnable> watchers = ConcurrentHashMap.newKeySet();
  private volatile Place place = Place.NONE;
  private volatile @Nullable Visit visit;
  private volatile Deadline swapPossible = Deadline.after(0);
  private volatile boolean unwatched;
  private int sensors;
  private @Nullable Place destination;
  private boolean confirmed;

  /** The card that the application last asked for, until it asks for an eject or another card. */
  volatile @Nullable Visit admitted;

  boolean atAntenna;

  /** Set from a jam until a move succeeds or the card is gone. */
  boolean jammed;

  Place place() {
    return place;
  }

  @Nullable Visit visit() {
    return visit;
  }

  /** Whether the terminal itself said that the card went to the front. */
  boolean isSurelyHandedBack() {
    return place == Place.HANDED_BACK && confirmed;
  }

  synchronized void watch(Runnable watcher) {
    unwatched |= watchers.isEmpty() && swapPossible.passed();
    watchers.add(watcher);
  }

  synchronized void unwatch(Runnable watcher) {
    watchers.remove(watcher);
    swapPossible = Deadline.after(SWAP_MILLIS);
  }

  int watcherCount() {
    return watchers.size();
  }

  /** Another program may have used the terminal meanwhile. */
  void startAfresh() {
    atAntenna = false;
    unwatched = true;
    if (visit != null) {
      visit = new Visit(false);
    }
  }

  /**
   * Notes a move, for the next reading to settle. An unconfirmed one counts if the sensors changed.
   */
  void moved(Place to, boolean sure) {
    atAntenna = false;
    destination = to;
    confirmed = sure;
  }

  /**
   * @param entranceSensors the sensors that a card at the mouth covers, or 0 if not known
   */
  void sensed(int bits, int entranceSensors) {
    Place next = bits == 0 ? Place.NONE : follow(bits);
    if (next == Place.ARRIVED && entranceSensors != 0 && (bits & ~entranceSensors) != 0) {
      next = Place.INSIDE;
    }
    if (place == Place.HANDED_BACK && next == Place.INSIDE) {
      // The sensors show no swap at the mouth that falls between two readings.
      visit = new Visit(true);
    }
    if (next == Place.NONE) {
      visit = null;
      jammed = false;
    }
    atAntenna &= next == Place.INSIDE && (destination != null || bits == sensors);
    sensors = bits;
    destination = null;
    unwatched = false;
    if (next != place) {
      place = next;
      watchers.forEach(Runnable::run);
    }
  }

  private Place follow(int bits) {
    Place to = destination;
    if (to != null && place != Place.NONE && (confirmed || bits != sensors)) {
      // A card that is still seen after an unconfirmed capture has not gone.
      return to != Place.NONE ? to : confirmed ? arrive(false) : Place.INSIDE;
    }
    switch (place) {
      case NONE:
        return arrive(false);
      case INSIDE:
        return bits == sensors ? place : arrive(false);
      case HANDED_BACK:
        // A card that is being pulled out only uncovers sensors.
        return (bits & ~sensors) != 0 ? arrive(false) : unwatched ? arrive(true) : place;
      default:
        return place;
    }
  }

  private Place arrive(boolean mayBeLeftOver) {
    visit = new Visit(mayBeLeftOver);
    atAntenna = false;
    return Place.ARRIVED;
  }

  /** Returns the visit of the card whose chip gave this UID. */
  Visit identified(byte[] uid) {
    Visit present = visit;
    if (present == null || (present.uid().length > 0 && !Arrays.equals(present.uid(), uid))) {
      present = new Visit(false);
    }
    present.setUid(uid);
    visit = present;
    return present;
  }
}
