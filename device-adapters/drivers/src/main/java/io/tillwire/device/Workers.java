package io.tillwire.device;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Daemon threads shared by all devices. They end when idle, so a closed driver leaves none. */
public final class Workers {
  private static final int IDLE_SECONDS = 2;
  private static final AtomicInteger COUNT = new AtomicInteger();
  private static final ExecutorService POOL =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          Workers::newThread);

  private Workers() {}

  public static void execute(Runnable task) {
    POOL.execute(task);
  }

  public static <T> Future<T> submit(Callable<T> task) {
    return POOL.submit(task);
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "tillwire-" + COUNT.incrementAndGet());
    thread.setDaemon(true);
    return thread;
  }
}
