package org.activity.runtime.internal.plant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.activity.runtime.internal.Threads;
import org.activity.runtime.internal.spec.Specification;

/**
 * Runs code that returns only when its work is done. Each peripheral and each event has a thread,
 * so one that blocks delays no other.
 */
public final class BlockingAdapter implements Plant {
  /** More threads than this start on first use instead of before Ψ. */
  private static final int PRESTARTED = 256;

  /** Lets interrupted code leave before the safe state, so that it does not undo it. */
  private static final long GRACE_NS = 50_000_000;

  private final Plant blocking;
  private final Map<String, ThreadPoolExecutor> workers = new LinkedHashMap<>();
  private final List<ThreadPoolExecutor> ofAction = new ArrayList<>();
  private final List<ThreadPoolExecutor> ofEvent = new ArrayList<>();
  private volatile boolean ended;

  /** Adapts a plant whose {@code start} returns when the action is done or the event answered. */
  public BlockingAdapter(Specification specification, Plant blocking) {
    this.blocking = blocking;
    specification.actions().forEach(action -> ofAction.add(worker(action.qualifiedPeripheral())));
    specification.events().forEach(event -> ofEvent.add(worker(event.name())));
  }

  @Override
  public void prepare() throws Exception {
    blocking.prepare();
    workers.values().stream().limit(PRESTARTED).forEach(ThreadPoolExecutor::prestartCoreThread);
  }

  @Override
  public void start(Call call) {
    (call.isEmission() ? ofEvent : ofAction).get(call.subject()).execute(new Work(call));
  }

  @Override
  public void enterSafeState() throws Exception {
    ended = true;
    workers.values().forEach(ThreadPoolExecutor::shutdownNow);
    long deadline = System.nanoTime() + GRACE_NS;
    for (ThreadPoolExecutor worker : workers.values()) {
      worker.awaitTermination(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    }
    blocking.enterSafeState();
  }

  private ThreadPoolExecutor worker(String name) {
    return workers.computeIfAbsent(
        name,
        unused ->
            new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                work -> Threads.daemon(name, work)));
  }

  /** A class, because linking a lambda would delay the first start by milliseconds. */
  private final class Work implements Runnable {
    private final Call call;

    Work(Call call) {
      this.call = call;
    }

    @Override
    public void run() {
      if (ended) {
        return;
      }
      try {
        blocking.start(call);
        call.complete();
      } catch (Throwable failure) {
        call.fail(failure);
      }
    }
  }
}
