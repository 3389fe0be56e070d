package io.tillwire.jpos.card;

import io.tillwire.device.Cancellation;
import io.tillwire.device.DeviceException;
import io.tillwire.jpos.core.Errors;
import io.tillwire.jpos.core.ServiceContext;
import io.tillwire.kyp.CardAccess;
import io.tillwire.kyp.CardException;
import io.tillwire.kyp.CardFault;
import io.tillwire.kyp.KypDevice;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import jpos.JposConst;
import jpos.JposException;
import jpos.PointCardRWConst;
import org.jspecify.annotations.Nullable;

/** PointCardRW's track properties, and the reads and writes behind them. */
abstract class PointCardTracks extends PointCardPrinting {
  private static final int SECOND_WORD = 4;

  /** What one card's tracks held. It is not changed once it has been queued. */
  private static final class Reading {
    final String[] texts = {"", "", "", "", "", ""};
    final int[] states = new int[Tracks.COUNT];

    int lengths(int first) {
      return Tracks.pack(Arrays.stream(texts).mapToInt(String::length).toArray(), first);
    }
  }

  private final Tracks tracks;
  private final String[] toWrite = {"", "", "", "", "", ""};
  private volatile Reading reading = new Reading();
  private volatile int[] writeStates = new int[Tracks.COUNT];
  private volatile int tracksToRead;
  private volatile int tracksToWrite;

  PointCardTracks(ServiceContext context, KypDevice terminal) {
    super(context, terminal);
    tracks = new Tracks(terminal.chip(), context.settings());
    tracksToRead = tracks.mask();
  }

  @Override
  final void onInserted() {
    Reading read = new Reading();
    CardAccess access = presentCard();
    JposException failure = null;
    for (int track : Tracks.in(tracksToRead)) {
      try {
        read.texts[track] = ask(() -> tracks.read(access, track));
      } catch (JposException e) {
        read.states[track] = JposConst.JPOS_E_FAILURE;
        failure = e;
      }
    }
    synchronized (lock) {
      if (failure != null) {
        reading = read;
        queueInputError(failure);
      } else if (hasRoomForInput()) {
        queueData(0, () -> reading = read);
      }
    }
  }

  /** The selected tracks' data as it is now, checked; or "" for each, to erase them. */
  final Map<Integer, String> selectedTracks(boolean erase) throws JposException {
    Map<Integer, String> texts = new TreeMap<>();
    for (int track : Tracks.in(tracksToWrite)) {
      String text = erase ? "" : toWrite(track);
      if (!erase) {
        tracks.check(track, text);
      }
      texts.put(track, text);
    }
    return texts;
  }

  final void write(CardAccess access, Map<Integer, String> texts) throws JposException {
    int[] states = new int[Tracks.COUNT];
    texts.keySet().forEach(track -> states[track] = JposConst.JPOS_E_FAILURE);
    try {
      requireNoPurse(access, texts.keySet());
      for (Map.Entry<Integer, String> track : texts.entrySet()) {
        writing(() -> tracks.write(access, track.getKey(), track.getValue()));
        states[track.getKey()] = JposConst.JPOS_SUCCESS;
      }
    } finally {
      writeStates = states;
    }
  }

  final void requireNoPurse(CardAccess access, Set<Integer> selected) throws JposException {
    for (int track : selected) {
      writing(() -> tracks.requireNoPurse(access, track));
    }
  }

  private void writing(Cancellation.Work<DeviceException> work) throws JposException {
    ask(
        () -> {
          work.run();
          return true;
        },
        error ->
            CardException.is(error, CardFault.KEY_REFUSED, CardFault.READ, CardFault.NO_CHIP)
                ? CardErrors.extended(PointCardRWConst.JPOS_EPCRW_WRITE, error)
                : translate(error));
  }

  @Override
  protected final void resetInputProperties() {
    reading = new Reading();
  }

  public int getCapTracksToRead() {
    return tracks.mask();
  }

  public int getCapTracksToWrite() {
    return tracks.mask();
  }

  public int getTracksToRead() {
    return tracksToRead;
  }

  public void setTracksToRead(int mask) throws JposException {
    tracksToRead = selection(mask);
  }

  public int getTracksToWrite() {
    return tracksToWrite;
  }

  public void setTracksToWrite(int mask) throws JposException {
    tracksToWrite = selection(mask);
  }

  private int selection(int mask) throws JposException {
    requireEnabled();
    Errors.require(
        (mask & ~tracks.mask()) == 0,
        "The mask "
            + mask
            + " has a track with no blocks; map it with track1Blocks to track6Blocks");
    return mask;
  }

  public int getReadState1() {
    return Tracks.pack(reading.states, 0);
  }

  public int getReadState2() {
    return Tracks.pack(reading.states, SECOND_WORD);
  }

  public int getRecvLength1() {
    return reading.lengths(0);
  }

  public int getRecvLength2() {
    return reading.lengths(SECOND_WORD);
  }

  public int getWriteState1() {
    return Tracks.pack(writeStates, 0);
  }

  public int getWriteState2() {
    return Tracks.pack(writeStates, SECOND_WORD);
  }

  public String getTrack1Data() {
    return reading.texts[0];
  }

  public String getTrack2Data() {
    return reading.texts[1];
  }

  public String getTrack3Data() {
    return reading.texts[2];
  }

  public String getTrack4Data() {
    return reading.texts[3];
  }

  public String getTrack5Data() {
    return reading.texts[4];
  }

  public String getTrack6Data() {
    return reading.texts[5];
  }

  public String getWrite1Data() {
    return toWrite(0);
  }

  public String getWrite2Data() {
    return toWrite(1);
  }

  public String getWrite3Data() {
    return toWrite(2);
  }

  public String getWrite4Data() {
    return toWrite(3);
  }

  public String getWrite5Data() {
    return toWrite(4);
  }

  public String getWrite6Data() {
    return toWrite(5);
  }

  public void setWrite1Data(@Nullable String data) throws JposException {
    setToWrite(0, data);
  }

  public void setWrite2Data(@Nullable String data) throws JposException {
    setToWrite(1, data);
  }

  public void setWrite3Data(@Nullable String data) throws JposException {
    setToWrite(2, data);
  }

  public void setWrite4Data(@Nullable String data) throws JposException {
    setToWrite(3, data);
  }

  public void setWrite5Data(@Nullable String data) throws JposException {
    setToWrite(4, data);
  }

  public void setWrite6Data(@Nullable String data) throws JposException {
    setToWrite(5, data);
  }

  private String toWrite(int track) {
    synchronized (lock) {
      return toWrite[track];
    }
  }

  private void setToWrite(int track, @Nullable String data) throws JposException {
    synchronized (lock) {
      toWrite[track] = Errors.given(data, "Write" + (track + 1) + "Data");
    }
  }
}
