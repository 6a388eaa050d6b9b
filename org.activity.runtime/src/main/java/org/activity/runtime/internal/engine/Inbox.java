package org.activity.runtime.internal.engine;

import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The only way into the engine from other threads: the plant's reports, and stop and abort. */
final class Inbox implements BooleanSupplier {
  /** A node ended at some time, with an outcome or a failure. */
  record Report(NodeInstance node, long atNs, int outcome, @Nullable Throwable failure)
      implements Comparable<Report> {
    @Override
    public int compareTo(Report other) {
      return atNs != other.atNs
          ? Long.compare(atNs, other.atNs)
          : node.compareInSequence(other.node);
    }
  }

  private final Queue<Report> posted = new ConcurrentLinkedQueue<>();
  private final Queue<Report> byTime = new PriorityQueue<>();
  private final Requests requests;
  private volatile boolean hasNews;
  private volatile @Nullable Thread dispatcher;

  Inbox(Requests requests) {
    this.requests = requests;
  }

  void deliverTo(Thread thread) {
    dispatcher = thread;
    requests.deliverTo(this);
  }

  Requests requests() {
    return requests;
  }

  void post(Report report) {
    posted.add(report);
    wake();
  }

  /** Whether anything has come since the last {@link #collect}. */
  @Override
  public boolean getAsBoolean() {
    return hasNews;
  }

  /** Takes in what was posted. For the dispatcher alone, as are the methods below. */
  void collect() {
    hasNews = false;
    for (Report report = posted.poll(); report != null; report = posted.poll()) {
      byTime.add(report);
    }
  }

  long nextReportNs() {
    return byTime.isEmpty() ? Clock.NEVER : byTime.element().atNs();
  }

  Report takeReport() {
    return byTime.remove();
  }

  void wake() {
    hasNews = true;
    Thread thread = dispatcher;
    if (thread != null && thread != Thread.currentThread()) {
      LockSupport.unpark(thread);
    }
  }
}
