package io.tillwire.escpos;

import io.tillwire.device.Deadline;
import io.tillwire.device.DeviceException;
import io.tillwire.device.Fault;
import io.tillwire.port.Command;
import io.tillwire.port.PortName;
import io.tillwire.port.PortSettings;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads the printer's status so that silence, noise and late replies never become one. */
final class StatusReader {
  private static final int MAX_READINGS = 5;
  private static final int QUIET_MILLIS = 5;

  private final Conversation talk;
  private final Channel channel;
  private final PortState state;
  private final Backlog backlog;

  StatusReader(Conversation talk) {
    this.talk = talk;
    channel = talk.channel;
    state = talk.state;
    backlog = state.backlog;
  }

  /**
   * The status between jobs. Null if the printer can only answer in order and has work left.
   *
   * @param quick whether the last status will do if the printer says that nothing is wrong
   */
  @Nullable Status atRest(boolean quick) throws DeviceException {
    talk.catchUp();
    if (backlog.isOverdue() && !state.printing) {
      state.giveUp();
    }
    if (backlog.isEmpty() || talk.dialect.answersInRealTime()) {
      return readOnLiveConnection(quick);
    }
    if (backlog.isPaused()) {
      probe();
    }
    return backlog.isEmpty() ? read(quick) : null;
  }

  /** A network printer may drop an idle connection unseen. Asking again costs nothing. */
  private Status readOnLiveConnection(boolean quick) throws DeviceException {
    boolean wasLive = state.inContact;
    try {
      return read(quick);
    } catch (DeviceException e) {
      boolean network = talk.dialect.get(PortSettings.PORT_NAME).kind() == PortName.Kind.TCP;
      if (!wasLive
          || !(e.fault() == Fault.UNREACHABLE || (network && e.fault() == Fault.TIMEOUT))) {
        throw e;
      }
    }
    talk.reconnect();
    return read(quick);
  }

  /**
   * A printer that was only stopped will answer every checkpoint; one that was reset, only this.
   */
  private void probe() throws DeviceException {
    talk.sendChecked(0);
    Deadline deadline = Deadline.after(talk.replyTimeoutMillis());
    while (backlog.isPaused()) {
      if (deadline.passed()) {
        throw stillOwed(channel);
      }
      talk.listen();
    }
  }

  static Channel.StillOwed stillOwed(Channel channel) {
    return new Channel.StillOwed(
        channel.name
            + " has stopped in the middle of a job: it is out of paper, open or switched off");
  }

  Status read(boolean quick) throws DeviceException {
    boolean mended = mend();
    Status last = state.status;
    Status status =
        quick && last != null && !last.stopsPrinting() && saysAllWell()
            ? last
            : agreedReading(last);
    if (!mended && !status.stopsPrinting()) {
      talk.mend();
    }
    if (mended || !status.stopsPrinting()) {
      state.tornBytes = 0;
    }
    noteContact();
    state.status = status;
    backlog.setPaused(status.stopsPrinting());
    channel.publish(status);
    return status;
  }

  /** A stopped printer takes no filler, but can still say why it has stopped. */
  private boolean mend() throws DeviceException {
    try {
      talk.mend();
      return true;
    } catch (DeviceException e) {
      if (e.fault() == Fault.TIMEOUT && talk.dialect.answersInRealTime()) {
        return false;
      }
      throw e;
    }
  }

  private boolean saysAllWell() throws DeviceException {
    return talk.dialect.answersInRealTime()
        && ask(StatusProtocol.RealTime.QUICK_QUERY)[0] == StatusProtocol.RealTime.QUICK_ALL_WELL;
  }

  /**
   * A change counts once two readings agree, with a pause between for displaced replies to arrive.
   */
  private Status agreedReading(@Nullable Status last) throws DeviceException {
    Status previous = null;
    for (int reading = 0; reading < MAX_READINGS; reading++) {
      long startNanos = System.nanoTime();
      Status status = channel.protocol.decode(ask(channel.protocol.queries()));
      if (status.equals(previous) || (previous == null && state.inContact && status.equals(last))) {
        return status;
      }
      previous = status;
      long tookMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
      talk.awaitQuiet((int) Math.min(talk.replyTimeoutMillis(), QUIET_MILLIS + tookMillis));
    }
    throw new DeviceException(
        Fault.TIMEOUT,
        channel.name + " gives replies that contradict each other; check the cable and baudRate");
  }

  private int[] ask(List<Command> queries) throws DeviceException {
    int[] replies = talk.ask(queries);
    if (replies == null) {
      throw new DeviceException(
          Fault.TIMEOUT,
          channel.name
              + " did not answer within "
              + talk.replyTimeoutMillis()
              + " ms; check its power, cable and baudRate, or set statusQueries to none if it cannot answer");
    }
    return replies;
  }

  /** With no marker to ask for, only unbroken contact shows that the logo is still in RAM. */
  private void noteContact() {
    long now = System.nanoTime();
    long gapMillis = TimeUnit.NANOSECONDS.toMillis(now - state.lastReplyNanos);
    PrinterRam ram = state.ram;
    if (ram != null
        && (!ram.marked || state.markerUnanswered)
        && gapMillis >= talk.dialect.get(EscPosSettings.RESTART_MILLIS)) {
      ram.logo = null;
    }
    state.lastReplyNanos = now;
    state.inContact = true;
  }
}
