package io.tillwire.benchmark;

import io.tillwire.e2e.support.Rig;
import io.tillwire.e2e.thermal.Samples;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAccumulator;
import jpos.JposException;
import jpos.POSPrinter;

/** For each line of input, prints on all its ports at once and reports four figures. */
public final class FarmClient {
  static final int RECEIPTS = 5;

  private FarmClient() {}

  public static void main(String[] ports) throws Exception {
    Table.silenceLogs();
    List<POSPrinter> printers = new ArrayList<>();
    try (Rig rig = new Rig(Jobs.PROFILE, Jobs.USUAL_POLLING)) {
      for (String port : ports) {
        POSPrinter printer = rig.enable(new POSPrinter(), "portName=tcp:127.0.0.1:" + port);
        Samples.setBitmap(printer, 1, Samples.logo());
        printers.add(printer);
      }
      Scanner orders = new Scanner(System.in, StandardCharsets.UTF_8);
      while (orders.hasNextLine()) {
        orders.nextLine();
        System.out.println(round(printers));
      }
    }
  }

  private static String round(List<POSPrinter> printers) throws InterruptedException {
    List<String> receipt = Jobs.receiptUnderStoredLogo();
    LongAccumulator slowest = new LongAccumulator(Math::max, 0);
    LongAccumulator slowestFailure = new LongAccumulator(Math::max, 0);
    AtomicInteger failures = new AtomicInteger();
    List<Thread> tills =
        printers.stream()
            .map(
                printer ->
                    new Thread(
                        () -> {
                          long start = System.nanoTime();
                          try {
                            for (int i = 0; i < RECEIPTS; i++) {
                              start = System.nanoTime();
                              Samples.transaction(printer, receipt);
                              slowest.accumulate(System.nanoTime() - start);
                            }
                          } catch (JposException e) {
                            failures.incrementAndGet();
                            slowestFailure.accumulate(System.nanoTime() - start);
                          }
                        }))
            .toList();
    tills.forEach(Thread::start);
    for (Thread till : tills) {
      till.join();
    }
    System.gc();
    long heap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    return Table.text(
        "%d %d %d %d",
        slowest.get() / 1_000_000, failures.get(), slowestFailure.get() / 1_000_000, heap >> 20);
  }
}
