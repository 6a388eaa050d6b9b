package org.activity.benchmarks.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Prints how late each task of the JDK's own scheduler starts. */
public final class ExecutorPeer {
  private static final long LEAD_NS = 200_000_000;

  private ExecutorPeer() {}

  public static void main(String[] arguments) throws Exception {
    ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(1);
    List<Future<Long>> lateness = new ArrayList<>();
    long firstNs = System.nanoTime() + LEAD_NS;
    for (int i = 0; i < Punctuality.NODES; i++) {
      long dueNs = firstNs + i * Punctuality.PERIOD_NS;
      Callable<Long> task = () -> System.nanoTime() - dueNs;
      lateness.add(executor.schedule(task, dueNs - System.nanoTime(), TimeUnit.NANOSECONDS));
    }
    executor.shutdown();
    executor.awaitTermination(1, TimeUnit.MINUTES);
    for (Future<Long> late : lateness) {
      System.out.println(late.get());
    }
  }
}
