package io.tillwire.conformance;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import jpos.JposConst;
import jpos.JposException;
import jpos.events.ErrorEvent;
import org.jspecify.annotations.Nullable;

/** One check's run on one entry: its controls, its hand, its clock and its evidence. */
final class Trial {
  /** Calls to a control. */
  interface Step {
    void run() throws JposException;
  }

  /** Something to wait for. */
  interface Condition {
    boolean holds() throws JposException;
  }

  private static final Duration SETTLING_TIME = Duration.ofMillis(500);
  private static final long LONGEST_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final Subject subject;
  private final String checkName;
  private final Evidence evidence;
  private final Watchdog watchdog = new Watchdog();
  private final List<Recorder> controls = new CopyOnWriteArrayList<>();
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final List<Step> tidyUps = new CopyOnWriteArrayList<>();
  private final Set<HandAction> owed = Collections.synchronizedSet(new LinkedHashSet<>());
  private final Set<ErrorEvent> answered = ConcurrentHashMap.newKeySet();
  private final AtomicReference<@Nullable Verdict> ending = new AtomicReference<>();
  private volatile @Nullable Thread cleaner;

  Trial(Subject subject, String checkName, Evidence evidence) {
    this.subject = subject;
    this.checkName = checkName;
    this.evidence = evidence;
  }

  Subject subject() {
    return subject;
  }

  String checkName() {
    return checkName;
  }

  Evidence evidence() {
    return evidence;
  }

  Watchdog watchdog() {
    return watchdog;
  }

  Recorder newControl(Category category) {
    String variable = controls.isEmpty() ? "device" : "device" + (controls.size() + 1);
    Recorder control = new Recorder(this, category, variable);
    controls.add(control);
    return control;
  }

  /** Lets a call through, or ends the check. */
  void admit(String method, Set<Effect> effects) {
    stopIfOver();
    subject.troubles().skipIfHopeless(method);
    subject.options().requireAllowed(effects);
  }

  /** A thread that comes back from a hang must not go on to use the device. */
  private void stopIfOver() {
    Thread only = cleaner;
    if (only != null && !only.equals(Thread.currentThread())) {
      throw Verdict.skip("The check is over.");
    }
  }

  /** Ends the check from another thread, such as a listener's. */
  void endWith(Verdict verdict) {
    if (cleaner == null) {
      ending.compareAndSet(null, verdict);
    }
  }

  Optional<Verdict> ending() {
    return Optional.ofNullable(ending.get());
  }

  Verdict unexpected(JposException error) {
    return Verdict.deviation(
        watchdog.lastCall() + " succeeds", "It threw " + subject.notation().thrown(error));
  }

  /** From inside a listener: gives this response instead of the kit's usual clear. */
  void respond(ErrorEvent event, int response) {
    evidence.remark("the listener answers " + subject.notation().value("ErrorResponse", response));
    event.setErrorResponse(response);
    answered.add(event);
  }

  boolean keepsErrorResponse(ErrorEvent event) {
    return answered.remove(event);
  }

  String timeoutText() {
    return subject.options().timeout.toMillis() + " ms";
  }

  boolean waitUntil(Condition condition) throws JposException {
    return poll(condition, subject.options().timeout);
  }

  /** Whether something that should not happen does so within the quiet period. */
  boolean watchQuietly(Condition condition) throws JposException {
    return poll(condition, subject.options().quietPeriod);
  }

  /** Gives a device that lags behind its service time to catch up. */
  void letSettle() throws JposException {
    poll(() -> false, Collections.max(Arrays.asList(SETTLING_TIME, subject.options().quietPeriod)));
  }

  private boolean poll(Condition condition, Duration limit) throws JposException {
    long start = System.nanoTime();
    while (true) {
      long waited = System.nanoTime() - start;
      boolean holds = condition.holds();
      stopIfOver();
      Verdict verdict = ending.get();
      if (verdict != null && cleaner == null) {
        throw verdict;
      }
      if (holds || waited >= limit.toNanos()) {
        return holds;
      }
      LockSupport.parkNanos(Math.min(LONGEST_POLL_NANOS, 500_000 + waited / 4));
    }
  }

  /** Skips the check unless the bench can do all of these, and undo them. */
  void needHand(HandAction... actions) {
    for (HandAction action : actions) {
      if (!subject.bench().can(action)
          || !action.undoneBy().map(subject.bench()::can).orElse(true)) {
        throw Verdict.skip(
            (subject.bench().equals(Bench.UNATTENDED)
                    ? "Needs a hand (--interactive): "
                    : "This bench cannot do this: ")
                + action.instruction()
                + ".");
      }
    }
  }

  void hand(HandAction action) {
    stopIfOver();
    needHand(action);
    evidence.remark("by hand: " + action.instruction());
    if (!subject.bench().perform(action)) {
      throw Verdict.skip("The hand declined: " + action.instruction() + ".");
    }
    owed.remove(action);
    action.undoneBy().ifPresent(owed::add);
  }

  /** Has the action done when the check ends, unless the check does it first. */
  void owe(HandAction action) {
    owed.add(action);
  }

  /** Runs the step when the check ends, before the controls are closed. */
  void tidyUp(Step step) {
    tidyUps.add(0, step);
  }

  Thread start(Runnable work) {
    Thread thread = new Thread(work, "conformance " + subject.name() + " " + checkName);
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
    return thread;
  }

  /** Makes this thread the only one that may still use the device, and wakes the others. */
  void takeOver() {
    cleaner = Thread.currentThread();
    threads.stream().filter(thread -> !thread.equals(cleaner)).forEach(Thread::interrupt);
  }

  /** Closes the controls and has the hand undo what it did. */
  void putBack() throws JposException {
    for (Step step : tidyUps) {
      try {
        step.run();
      } catch (JposException | Verdict e) {
        evidence.remark("tidying up did not succeed: " + e.getMessage());
      }
    }
    tidyUps.clear();
    try {
      closeFrom(0);
      controls.clear();
    } finally {
      undoHands();
    }
  }

  private void closeFrom(int index) throws JposException {
    if (index < controls.size()) {
      try {
        if (controls.get(index).isOpen()) {
          close(controls.get(index));
        }
      } finally {
        closeFrom(index + 1);
      }
    }
  }

  private static void close(Recorder control) throws JposException {
    try {
      control.call("close");
    } catch (JposException e) {
      // Some services will not close while output is pending.
      if (e.getErrorCode() == JposConst.JPOS_E_BUSY) {
        control.call("clearOutput");
        control.call("close");
      } else if (e.getErrorCode() != JposConst.JPOS_E_CLOSED) {
        throw e;
      }
    }
  }

  void undoHands() {
    for (HandAction action : owed.toArray(new HandAction[0])) {
      if (owed.remove(action) && subject.bench().can(action)) {
        subject.bench().perform(action);
      }
    }
  }
}
