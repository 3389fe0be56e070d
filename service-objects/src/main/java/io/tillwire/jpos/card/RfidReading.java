package io.tillwire.jpos.card;

import io.tillwire.device.Cancellation;
import io.tillwire.device.Deadline;
import io.tillwire.device.DeviceException;
import io.tillwire.device.Workers;
import io.tillwire.jpos.core.Errors;
import io.tillwire.jpos.core.ServiceContext;
import io.tillwire.jpos.core.Waits;
import io.tillwire.kyp.CardException;
import io.tillwire.kyp.ChipSettings;
import io.tillwire.kyp.KypDevice;
import io.tillwire.kyp.Visit;
import io.tillwire.settings.CommonSettings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import jpos.JposConst;
import jpos.JposException;
import jpos.RFIDScannerConst;
import org.jspecify.annotations.Nullable;

/** RFIDScanner's input: single and continuous reads, which run on a service thread. */
abstract class RfidReading extends CardService {
  private static final String TAGS_READ = "TagReadCount";
  private static final int MAX_WAITING_READS = 100;

  private static final class Read {
    final TagRequest request;
    final boolean continuous;
    final Deadline deadline;
    final Cancellation cancellation = new Cancellation();
    Deadline nextLook = Deadline.after(0);

    /** The card that this read has no more to say about. */
    @Nullable Visit finished;

    Read(TagRequest request, boolean continuous, int timeoutMillis) {
      this.request = request;
      this.continuous = continuous;
      deadline = Deadline.after(timeoutMillis);
    }
  }

  private final Deque<Read> reads = new ArrayDeque<>();
  private boolean working;

  /** Answering an input error drops all input, so nothing is read until then. */
  private boolean errorOutstanding;

  private volatile TagRequest.@Nullable Sighting tag;
  private volatile int intervalMillis;

  RfidReading(ServiceContext context, KypDevice terminal) {
    super(context, terminal);
    statistics.keep(TAGS_READ);
  }

  public void readTags(
      int command,
      byte @Nullable [] filter,
      byte @Nullable [] mask,
      int start,
      int length,
      int timeoutMillis,
      byte @Nullable [] password)
      throws JposException {
    requireEnabled();
    Errors.requireTimeout(timeoutMillis);
    add(
        new Read(
            new TagRequest(command, filter, mask, start, length, password), false, timeoutMillis));
  }

  public void startReadTags(
      int command,
      byte @Nullable [] filter,
      byte @Nullable [] mask,
      int start,
      int length,
      byte @Nullable [] password)
      throws JposException {
    requireEnabled();
    add(
        new Read(
            new TagRequest(command, filter, mask, start, length, password),
            true,
            JposConst.JPOS_FOREVER));
  }

  public void stopReadTags(byte @Nullable [] password) throws JposException {
    synchronized (lock) {
      requireEnabled();
      Errors.require(getContinuousReadMode(), "stopReadTags needs startReadTags first");
      cancel(read -> read.continuous);
    }
  }

  private void add(Read read) throws JposException {
    synchronized (lock) {
      requireEnabled();
      requireNotContinuous();
      if (reads.size() == MAX_WAITING_READS) {
        throw new JposException(
            JposConst.JPOS_E_BUSY, MAX_WAITING_READS + " reads are already waiting for a card");
      }
      reads.add(read);
      if (!working) {
        working = true;
        Workers.execute(this::work);
      }
    }
  }

  final void requireNotContinuous() throws JposException {
    Errors.require(!getContinuousReadMode(), "Continuous reading is on; call stopReadTags first");
  }

  private void cancel(Predicate<Read> which) {
    reads.stream().filter(which).forEach(read -> read.cancellation.cancel());
    reads.removeIf(which);
    lock.notifyAll();
  }

  @Override
  protected final void onDisabled() {
    super.onDisabled();
    cancel(read -> true);
  }

  /** A read that was asked for inside the ErrorListener outlives the end of that error. */
  @Override
  protected final void onInputCleared() {
    boolean byApplication = !errorOutstanding;
    errorOutstanding = false;
    cancel(read -> byApplication && !read.continuous);
  }

  private void work() {
    for (Read read = next(); read != null; read = next()) {
      Read running = read;
      read.cancellation.run(() -> look(running));
    }
  }

  private @Nullable Read next() {
    synchronized (lock) {
      try {
        while (!reads.isEmpty()
            && (errorOutstanding || !hasRoomForInput() || !reads.element().nextLook.passed())) {
          Deadline due = reads.element().nextLook;
          Waits.on(lock, due.passed() ? Deadline.after(pollMillis()) : due);
        }
      } catch (JposException interrupted) {
        reads.clear();
      }
      working = !reads.isEmpty();
      return reads.peek();
    }
  }

  private void look(Read read) {
    TagRequest.Sighting found = null;
    JposException failure = null;
    try {
      found = ask(() -> Optional.ofNullable(readCard(read))).orElse(null);
    } catch (JposException e) {
      Exception cause = e.getOrigException();
      boolean passing =
          cause instanceof DeviceException && CardErrors.isPassing((DeviceException) cause);
      // PowerState tells of a lost terminal, and the read goes on when it is back.
      failure = passing && !read.deadline.passed() ? null : e;
    }
    if (found == null && failure == null && read.deadline.passed()) {
      failure = new JposException(JposConst.JPOS_E_TIMEOUT, "No matching card came in time");
    }
    report(read, found, failure);
  }

  private TagRequest.@Nullable Sighting readCard(Read read) throws DeviceException {
    Visit card = transport.takeIn();
    if (card == null || card.equals(read.finished)) {
      return null;
    }
    try {
      TagRequest.Sighting found = read.request.read(terminal.chip(), card);
      read.finished =
          found == null || !context.settings().get(ChipSettings.RFID_REPEAT) ? card : null;
      handBackIfSet();
      return found;
    } catch (CardException e) {
      // After a fault of the link, by contrast, the card stays inside for the next try.
      read.finished = card;
      handBackIfSet();
      throw e;
    }
  }

  private void handBackIfSet() {
    try {
      if (context.settings().get(ChipSettings.RFID_EJECT)) {
        transport.handBack();
      }
    } catch (DeviceException e) {
      leniency.note("The card was not handed back: " + e.getMessage());
    }
  }

  private void report(
      Read read, TagRequest.@Nullable Sighting found, @Nullable JposException failure) {
    synchronized (lock) {
      if (!read.equals(reads.peek())) {
        return;
      }
      read.nextLook =
          Deadline.after(
              read.continuous
                  ? Math.max(intervalMillis, pollMillis())
                  : read.deadline.leftMillis(pollMillis()));
      if (!read.continuous && (found != null || failure != null)) {
        reads.remove();
      }
      if (found != null) {
        statistics.count(TAGS_READ, 1);
        queueData(0, () -> tag = found);
      } else if (failure != null) {
        errorOutstanding = true;
        queueInputError(failure);
      }
    }
  }

  private int pollMillis() {
    return context.settings().get(CommonSettings.POLL_MILLIS);
  }

  @Override
  protected final void resetInputProperties() {
    tag = null;
  }

  public boolean getContinuousReadMode() {
    synchronized (lock) {
      return reads.stream().anyMatch(read -> read.continuous);
    }
  }

  public int getReadTimerInterval() {
    return intervalMillis;
  }

  public void setReadTimerInterval(int millis) throws JposException {
    requireClaimed();
    requireNotContinuous();
    Errors.require(millis >= 0, "ReadTimerInterval must be 0 or more");
    intervalMillis = millis;
  }

  public int getTagCount() {
    return tag == null ? 0 : 1;
  }

  public int getCurrentTagProtocol() {
    return tag == null ? 0 : RFIDScannerConst.RFID_PR_ISO14443A;
  }

  public byte[] getCurrentTagID() {
    return part(current -> current.id);
  }

  public byte[] getCurrentTagUserData() {
    return part(current -> current.userData);
  }

  private byte[] part(Function<TagRequest.Sighting, byte[]> which) {
    return Optional.ofNullable(tag).map(which).orElse(new byte[0]).clone();
  }
}
