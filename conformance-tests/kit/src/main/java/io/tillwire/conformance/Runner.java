package io.tillwire.conformance;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import jpos.JposException;

/** Runs one check on threads of its own, so that a hang or crash ends that check alone. */
final class Runner {
  private final Subject subject;
  private final Catalog.Item item;
  private final Trial trial;

  private Runner(Subject subject, Catalog.Item item, Evidence evidence) {
    this.subject = subject;
    this.item = item;
    trial = new Trial(subject, item.info.name(), evidence);
  }

  static Result run(Subject subject, Catalog.Item item, Journal journal)
      throws InterruptedException {
    Optional<Result> earlier = journal.resume(subject.name(), item.info);
    if (earlier.isPresent()) {
      return earlier.get();
    }
    long start = System.nanoTime();
    Evidence evidence =
        new Evidence(new Secrets(subject.entry(), subject.category()), journal::call);
    Verdict verdict = new Runner(subject, item, evidence).verdict();
    evidence.seal();
    Result result =
        new Result(
            subject.name(),
            item.info,
            verdict,
            evidence,
            TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
    journal.finished(result);
    return result;
  }

  private Verdict verdict() throws InterruptedException {
    subject.bench().renew();
    Verdict verdict = guarded(() -> item.run(trial), subject.options().timeout);
    if (verdict.kind() == Verdict.Kind.PASS) {
      verdict = trial.ending().orElse(verdict);
    }
    boolean closeKeepsHanging = subject.troubles().keepsHanging("close");
    Verdict closing =
        guarded(
            () -> {
              trial.takeOver();
              trial.putBack();
            },
            closeKeepsHanging ? subject.options().quietPeriod : subject.options().timeout);
    if (closing.kind() == Verdict.Kind.PASS) {
      return verdict;
    }
    trial.undoHands();
    subject.troubles().leftOpen(item.info.name());
    boolean foundSomething =
        verdict.kind() == Verdict.Kind.BREAKDOWN
            || (verdict.kind() == Verdict.Kind.DEVIATION && item.info.basis() == Basis.RULE);
    return foundSomething || closeKeepsHanging ? verdict : closing;
  }

  private Verdict guarded(Trial.Step step, Duration limit) throws InterruptedException {
    CompletableFuture<Verdict> verdict = new CompletableFuture<>();
    Thread thread = trial.start(() -> verdict.complete(verdictOf(trial, step)));
    Optional<Watchdog.Call> hung = trial.watchdog().join(thread, limit);
    if (!hung.isPresent()) {
      return verdict.join();
    }
    subject.troubles().hung(hung.get().method, item.info.name());
    trial.evidence().remark(hung.get().text + " has not returned; its thread is at");
    Arrays.stream(thread.getStackTrace())
        .limit(8)
        .forEach(frame -> trial.evidence().remark("  " + frame));
    return Verdict.breakdown(
        hung.get().text + " returns", "The service hung: no answer in " + limit.toMillis() + " ms");
  }

  static Verdict verdictOf(Trial trial, Trial.Step step) {
    try {
      step.run();
      return Verdict.pass();
    } catch (Verdict verdict) {
      return verdict;
    } catch (JposException e) {
      return trial.unexpected(e);
    } catch (RuntimeException | Error e) {
      return Verdict.breakdown(
          "The check runs to its end",
          "It stopped with " + e + " after " + trial.watchdog().lastCall());
    }
  }
}
