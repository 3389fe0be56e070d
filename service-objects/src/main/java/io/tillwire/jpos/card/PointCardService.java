package io.tillwire.jpos.card;

import io.tillwire.device.DeviceException;
import io.tillwire.jpos.core.Errors;
import io.tillwire.jpos.core.ServiceContext;
import io.tillwire.kyp.CardAccess;
import io.tillwire.kyp.CardFace;
import io.tillwire.kyp.FaceText;
import io.tillwire.kyp.KypDevice;
import io.tillwire.kyp.Place;
import java.util.Collections;
import java.util.Map;
import jpos.JposException;
import jpos.PointCardRWConst;
import jpos.services.PointCardRWService112;
import org.jspecify.annotations.Nullable;

/** PointCardRW: the card's rewritable face, and tracks that live in its chip. */
final class PointCardService extends PointCardTracks implements PointCardRWService112 {
  /** The bits of {@code kind}, which has no constants in JavaPOS. */
  private static final int FACE = 1;

  private static final int TRACKS = 2;

  /** {@code JPOS_TRUE}, which JavaPOS has only from 1.15. */
  private static final int TRUE = 1;

  private final CardFace face;
  private volatile int cardState = PointCardRWConst.PCRW_STATE_NOCARD;

  PointCardService(ServiceContext context, KypDevice terminal) {
    super(context, terminal);
    face = terminal.face();
  }

  @Override
  protected JposException translate(DeviceException error) {
    return CardErrors.forPointCard(error);
  }

  /** Each state has an event with the same number. */
  @Override
  void onPlace(Place place) {
    int state =
        place == Place.NONE
            ? PointCardRWConst.PCRW_STATE_NOCARD
            : place == Place.INSIDE
                ? PointCardRWConst.PCRW_STATE_INRW
                : PointCardRWConst.PCRW_STATE_REMAINING;
    if (state != cardState) {
      cardState = state;
      events.status(state);
    }
  }

  @Override
  public int getCapCardEntranceSensor() {
    return TRUE;
  }

  @Override
  public int getCardState() {
    return cardState;
  }

  @Override
  public void printWrite(int kind, int column, int line, @Nullable String data)
      throws JposException {
    requireEnabled();
    Map<Integer, String> tracks = tracksOf(kind, false);
    Errors.require(column >= 0 && line >= 0, "A position must be 0 or more");
    FaceText text = (kind & FACE) == 0 ? null : layOut(column, line, Errors.given(data, "data"));
    CardAccess access = presentCard();
    output.submit(
        () -> {
          if (!tracks.isEmpty()) {
            write(access, tracks);
          }
          if (text != null) {
            call(() -> face.print(access, text));
          }
        });
  }

  private FaceText layOut(int column, int line, String data) throws JposException {
    CardText text = new CardText(data);
    JposException shortfall = text.shortfall();
    if (shortfall != null) {
      leniency.note(String.valueOf(shortfall.getMessage()));
    }
    return text.place(grid, column, line);
  }

  @Override
  public void clearPrintWrite(int kind, int column, int line, int width, int height)
      throws JposException {
    requireEnabled();
    Map<Integer, String> tracks = tracksOf(kind, true);
    output.requireIdle();
    CardAccess access = admittedCard();
    if ((kind & FACE) != 0) {
      requireNoPurse(access, tracks.keySet());
      call(() -> face.erase(access, column, line, width, height));
    }
    if (!tracks.isEmpty()) {
      write(access, tracks);
    }
  }

  private Map<Integer, String> tracksOf(int kind, boolean erase) throws JposException {
    Errors.require(
        kind >= FACE && kind <= FACE + TRACKS,
        "kind is 1 (the face), 2 (the tracks) or 3 (both), not " + kind);
    if (kind == FACE) {
      return Collections.emptyMap();
    }
    Map<Integer, String> tracks = selectedTracks(erase);
    if (tracks.isEmpty()) {
      String problem = "kind " + kind + " needs a track in TracksToWrite";
      Errors.require(kind != TRACKS, problem);
      leniency.allow(problem, "only the face is done");
    }
    return tracks;
  }

  @Override
  public void cleanCard() throws JposException {
    requireEnabled();
    output.requireIdle();
    call(face::cleanHead);
  }

  /** Never prints, since the card inside may be a customer's. */
  @Override
  protected void testHealth(boolean external) throws JposException {
    ask(terminal::model);
    call(face::checkFont);
  }
}
