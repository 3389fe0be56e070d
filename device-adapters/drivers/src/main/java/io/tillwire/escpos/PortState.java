package io.tillwire.escpos;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** What the printer and the drawer on one port know of the device. Guarded by the port's turn. */
final class PortState {
  /** A job gives up the port between batches, for the drawer, but not for another job. */
  final ReentrantLock jobTurn = new ReentrantLock(true);

  final Backlog backlog = new Backlog();
  final LogoKeeper logos = new LogoKeeper();

  /** They hear the printer's polls. Weak, as this outlives their services. */
  final Set<EscPosDrawer> drawers =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /** Set from any thread, and acted on by the next job. */
  volatile boolean ramDoubted;

  volatile boolean printing;
  volatile @Nullable Status status;

  /** Null while a job has it, and when the printer must be reset before the next. */
  @Nullable PrinterRam ram;

  /** Stands for the job whose bytes went out last, as long as contact has held since. */
  @Nullable Sender sender;

  long generation;
  long lastReplyNanos;
  boolean inContact;

  /** The longest command that is not known to have arrived whole. */
  int unconfirmedCommandBytes;

  /** How many bytes a torn command may still be waiting for. */
  int tornBytes;

  /** Whether replies to checkpoints that were given up may still come. */
  boolean strayRepliesLikely;

  boolean markerUnanswered;

  /** One attempt at a job. */
  static final class Sender {
    /** Whether some of its data was given up unconfirmed. */
    boolean lost;
  }

  void tellDrawers(Status polled) {
    for (EscPosDrawer drawer : drawers.toArray(new EscPosDrawer[0])) {
      drawer.overhear(polled);
    }
  }

  /** The printer may have been reset, and may hold any part of what it has not confirmed. */
  void giveUp() {
    if (!backlog.isEmpty()) {
      strayRepliesLikely = true;
      if (sender != null) {
        sender.lost = true;
      }
    }
    tornBytes = Math.max(tornBytes, unconfirmedCommandBytes);
    unconfirmedCommandBytes = 0;
    backlog.clear();
    sender = null;
    ram = null;
  }
}
