package io.tillwire.escpos;

import io.tillwire.device.DeviceException;
import io.tillwire.device.Fault;
import java.util.Optional;
import java.util.logging.Logger;

/** Brings the printer to a known state before a job. Nothing here marks the paper. */
final class Preflight {
  private static final Logger LOG = Logger.getLogger(Preflight.class.getName());
  private static final int STRAY_REPLY_MILLIS = 30;

  private final Conversation talk;
  private final PortState state;

  Preflight(Conversation talk) {
    this.talk = talk;
    state = talk.state;
  }

  /** Fails if the printer cannot print, and returns false while it is finishing earlier work. */
  boolean isReady() throws DeviceException {
    if (!talk.dialect.canAnswer()) {
      talk.mend();
      return true;
    }
    Status status = new StatusReader(talk).atRest(true);
    if (status != null && status.stopsPrinting()) {
      throw status.fault(talk.channel.name);
    }
    if (status != null && state.backlog.isEmpty()) {
      return true;
    }
    talk.listen();
    return false;
  }

  /** Takes over what is known of the printer's RAM, resetting the printer if that is nothing. */
  PrinterRam takeRam(boolean logoWanted) throws DeviceException {
    PrinterRam ram = state.ramDoubted ? null : state.ram;
    state.ramDoubted = false;
    state.ram = null;
    if (ram == null) {
      reset();
      return new PrinterRam();
    }
    ram.allowForReset();
    if (logoWanted && ram.logo != null && ram.marked && !ram.spoiled && !state.markerUnanswered) {
      Optional<Boolean> marker = talk.askForMarker();
      if (!marker.isPresent()) {
        LOG.warning(
            talk.channel.name
                + " did not give the size of its stored QR code; if it cannot, set resetMarker to false");
        state.markerUnanswered = true;
        state.strayRepliesLikely = true;
      }
      if (!marker.orElse(false)) {
        reset();
        ram.reset();
      }
    }
    return ram;
  }

  /** The reply proves that no torn command, perhaps another program's, is swallowing bytes. */
  void reset() throws DeviceException {
    if (!tryReset()) {
      state.giveUp();
      state.tornBytes = Math.max(state.tornBytes, talk.dialect.get(EscPosSettings.BUFFER_BYTES));
      if (!isReady() || !tryReset()) {
        throw new DeviceException(
            Fault.TIMEOUT,
            talk.channel.name
                + " did not answer "
                + talk.channel.protocol.checkpoint().name()
                + " after a reset; check the profile and statusQueries");
      }
    }
    if (state.strayRepliesLikely) {
      talk.pause(STRAY_REPLY_MILLIS);
      state.strayRepliesLikely = false;
    }
  }

  boolean tryReset() throws DeviceException {
    talk.sendChecked(0, Commands.RESET);
    while (!state.backlog.isEmpty() && !state.backlog.isOverdue()) {
      talk.listen();
    }
    return state.backlog.isEmpty();
  }
}
