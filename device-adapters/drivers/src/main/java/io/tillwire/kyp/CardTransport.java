package io.tillwire.kyp;

import io.tillwire.device.DeviceException;
import io.tillwire.settings.Settings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes cards in and sends them out. */
public final class CardTransport {
  private final Turns turns;
  private final CardTracker card;
  private final Settings settings;

  CardTransport(Turns turns, Settings settings) {
    this.turns = turns;
    this.settings = settings;
    card = turns.memory.card;
  }

  /** As last seen; no I/O. */
  public Place place() {
    return card.place();
  }

  /** The card that has arrived or is inside, as last seen; no I/O. */
  public @Nullable Visit visit() {
    return card.place() == Place.HANDED_BACK ? null : card.visit();
  }

  /**
   * The watcher runs at each change of {@link #place}, with the port locked, so it must not wait.
   */
  public void watch(Runnable watcher) {
    card.watch(watcher);
  }

  public void unwatch(Runnable watcher) {
    card.unwatch(watcher);
  }

  /** Whether more than one service is watching. */
  public boolean isShared() {
    return card.watcherCount() > 1;
  }

  /** Reads the sensors. */
  public Place look() throws DeviceException {
    return turns.look(turn -> card.place());
  }

  /** Reads the sensors, and tells whether the card has gone. The next one may be there already. */
  public boolean hasLeft(@Nullable Visit visit) throws DeviceException {
    return turns.look(
        turn -> {
          Visit present = card.visit();
          return present == null || (!present.equals(visit) && !present.mayBeLeftOver());
        });
  }

  /**
   * The card that {@link #admit} took in and nobody has ejected, even if it has been pulled out.
   * Null for one without a UID, which could not be known again. No I/O.
   */
  public @Nullable Visit admitted() {
    Visit admitted = card.admitted;
    return admitted != null && admitted.uid().length > 0 ? admitted : null;
  }

  /**
   * Like {@link #takeIn()}, at the application's request; tells whether a card is inside.
   *
   * @param insist whether a card that jammed, or was ejected and not taken away, counts as waiting
   */
  public boolean admit(boolean insist) throws DeviceException {
    Visit inside = takeIn(insist);
    card.admitted = inside;
    return inside != null;
  }

  /** Takes in a waiting card, and returns the card inside, or null if there is none. */
  public @Nullable Visit takeIn() throws DeviceException {
    return takeIn(false);
  }

  private @Nullable Visit takeIn(boolean insist) throws DeviceException {
    Optional<Visit> inside =
        turns.look(
            turn -> {
              if (card.place() == Place.ARRIVED
                  || (insist && (card.jammed || card.place() == Place.HANDED_BACK))) {
                turn.restoreRetryCount();
                try {
                  turn.takeIn();
                } catch (CardException e) {
                  if (e.cardFault() != CardFault.NO_CARD) {
                    throw e;
                  }
                }
              }
              return Optional.ofNullable(card.place() == Place.INSIDE ? card.visit() : null);
            });
    return inside.orElse(null);
  }

  /**
   * Ejects by {@code ejectMode}, unless no card is there or it has been ejected. Returns that card,
   * if any.
   */
  public Optional<Visit> handBack() throws DeviceException {
    return turns.ask(
        turn -> {
          card.admitted = null;
          Optional<Visit> leaving = Optional.ofNullable(card.visit());
          try {
            if (card.place() != Place.NONE && !card.isSurelyHandedBack()) {
              eject(turn, settings.get(KypSettings.EJECT_MODE));
            }
          } catch (CardException e) {
            if (e.cardFault() != CardFault.NO_CARD) {
              throw e;
            }
          }
          return leaving;
        });
  }

  /** A card at the mouth is taken in first, so that one which a customer left can be kept. */
  public void eject(Exit exit) throws DeviceException {
    if (exit == Exit.CAPTURE && !settings.get(KypSettings.CAPTURE_FITTED)) {
      throw DeviceException.refused(
          "Only a KYP-1000 with the solenoid can capture, and captureFitted is false; use the rear drop");
    }
    turns.run(
        turn -> {
          card.admitted = null;
          if (exit != Exit.HOLD
              && (card.place() == Place.ARRIVED || card.place() == Place.HANDED_BACK)) {
            turn.takeIn();
          }
          eject(turn, exit);
        });
  }

  private static void eject(Turn turn, Exit exit) throws DeviceException {
    turn.move(
        exit == Exit.HOLD || exit == Exit.DROP ? Place.HANDED_BACK : Place.NONE,
        () -> turn.terminal.eject(exit));
  }
}
