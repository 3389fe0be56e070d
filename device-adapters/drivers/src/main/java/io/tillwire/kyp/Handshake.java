package io.tillwire.kyp;

import io.tillwire.device.Deadline;
import io.tillwire.device.DeviceException;
import io.tillwire.device.Fault;
import io.tillwire.port.Command;
import io.tillwire.port.Wire;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gets one command done: repeats what is safe to repeat, and keeps late replies from passing for
 * new ones.
 *
 * <p>Frames have no sequence number, but the terminal answers in order. So once a command has been
 * answered, no reply to an earlier one can follow, and a command whose own letters may still be
 * answered is preceded by a harmless query with other letters.
 */
final class Handshake {
  private static final int BUSY_PAUSE_MILLIS = 50;
  private static final List<Op> FENCES = Arrays.asList(Op.C12, Op.C11);

  /** What outlives a turn on the port. */
  static final class History {
    private final Set<Op> unanswered = EnumSet.noneOf(Op.class);
    private @Nullable Op lastAnswered;

    /** Counts failed attempts, any of which may have been a reset of the terminal. */
    long upsets;
  }

  /** A frame that the terminal said it did not act on, by NAK or as busy. */
  static final class Rejected extends DeviceException {
    private static final long serialVersionUID = 1L;

    Rejected(DeviceException cause) {
      super(cause.fault(), cause.getMessage(), cause);
    }
  }

  private final Wire wire;
  private final Timing timing;
  private final History history;

  Handshake(Wire wire, Timing timing, History history) {
    this.wire = wire;
    this.timing = timing;
    this.history = history;
  }

  /** Returns a positive reply. A failure says whether the command may have been carried out. */
  Reply call(Op op, byte[] data, boolean secret) throws DeviceException {
    boolean ambiguous =
        op.isRepeatable() ? history.unanswered.contains(op) : !history.unanswered.isEmpty();
    if (ambiguous && !FENCES.contains(op)) {
      fence();
      history.unanswered.remove(op);
    }
    return converse(op, data, secret);
  }

  private void fence() throws DeviceException {
    for (Op query : FENCES) {
      boolean conclusive = !history.unanswered.contains(query);
      converse(query, new byte[0], false);
      if (conclusive) {
        return;
      }
    }
  }

  private Reply converse(Op op, byte[] data, boolean secret) throws DeviceException {
    byte[] bytes = Frames.encode(op, data);
    Command frame = secret ? Command.secret(op.label(), bytes) : Command.of(op.label(), bytes);
    boolean conclusive = !history.unanswered.contains(op);
    Deadline busyLimit = Deadline.after(timing.replyMillis(op));
    boolean mayBeDone = false;
    int failures = 0;
    while (true) {
      Attempt attempt = new Attempt(wire, timing, op);
      boolean sent = false;
      Reply reply;
      try {
        wire.checkCancelled();
        wire.drain();
        history.unanswered.add(op);
        sent = true;
        reply = attempt.run(frame, history.lastAnswered != op);
      } catch (DeviceException e) {
        history.upsets++;
        mayBeDone |= sent && !attempt.wasRejected();
        if (mayRepeat(op, attempt, e, ++failures)) {
          continue;
        }
        throw outcome(op, attempt.wasRejected() ? new Rejected(e) : e, mayBeDone);
      }
      history.lastAnswered = op;
      if (conclusive) {
        history.unanswered.retainAll(
            failures > 0 || attempt.mayBeAnsweredAgain()
                ? EnumSet.of(op)
                : EnumSet.noneOf(Op.class));
      }
      if (reply.code == 0) {
        return reply;
      }
      DeviceException refusal = ErrorCode.exception(op, reply.code);
      if (refusal.fault() != Fault.BUSY) {
        throw outcome(op, refusal, mayBeDone);
      }
      if (op.effect == Op.Effect.IRREVERSIBLE || busyLimit.passed()) {
        throw outcome(op, new Rejected(refusal), mayBeDone);
      }
      wire.pause(BUSY_PAUSE_MILLIS);
    }
  }

  private boolean mayRepeat(Op op, Attempt attempt, DeviceException error, int failures) {
    if (failures > timing.linkRetries || error.fault() == Fault.CANCELLED) {
      return false;
    }
    if (attempt.wasRejected()) {
      return op.effect != Op.Effect.IRREVERSIBLE;
    }
    // One new connection shows whether the terminal is there; each may cost the connect time-out.
    return op.isRepeatable() && (error.fault() != Fault.UNREACHABLE || failures == 1);
  }

  private static DeviceException outcome(Op op, DeviceException error, boolean mayBeDone) {
    return mayBeDone && op.effect != Op.Effect.NONE
        ? error.withUnknownOutcome(op.name() + " may have been carried out")
        : error;
  }
}
