package org.activity.runtime.internal.trace;

import java.nio.channels.WritableByteChannel;
import java.time.Instant;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.activity.runtime.internal.Threads;
import org.activity.runtime.internal.engine.NodeInstance;
import org.activity.runtime.internal.engine.Run;
import org.activity.runtime.internal.engine.RunListener;
import org.activity.runtime.internal.engine.Summary;
import org.activity.runtime.internal.engine.Violation;
import org.activity.runtime.internal.spec.Specification;
import org.activity.runtime.internal.text.Durations;
import org.activity.runtime.internal.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Queues a run's records for a thread that formats and writes them. The queue is bounded: when it
 * is full the real clock drops records and counts them, and the virtual clock waits.
 */
public final class TraceWriter implements RunListener {
  private static final int CAPACITY = 1 << 16;

  /** The writer looks for work by itself, so that the dispatcher seldom has to wake it. */
  private static final long IDLE_WALL_NS = 10_000_000;

  private static final long FULL_WALL_NS = 100_000;
  private static final long CLOSE_WALL_NS = 2 * Durations.SECOND_NS;

  private record Entry(long lostBefore, Supplier<Json> record) {}

  private final Specification specification;
  private final boolean waitsForWriter;
  private final TraceOutput output;
  private final Consumer<String> notices;
  private final Queue<Entry> queue = new ConcurrentLinkedQueue<>();
  private final AtomicInteger queued = new AtomicInteger();
  private final Thread writer = Threads.daemon("trace", this::writeAll);
  private volatile @Nullable Entry last;
  private long lost;

  /** Starts a trace with its header. Trouble goes to {@code notices}, from any thread. */
  public TraceWriter(Run run, WritableByteChannel channel, Consumer<String> notices) {
    this.specification = run.specification();
    this.waitsForWriter = run.settings().virtual();
    this.output = new TraceOutput(channel, notices);
    this.notices = notices;
    output.write(TraceFormat.run(run, waitsForWriter ? null : Instant.now()));
    writer.start();
  }

  @Override
  public void started(NodeInstance node) {
    offer(() -> TraceFormat.start(node));
  }

  @Override
  public void ended(NodeInstance node) {
    offer(() -> TraceFormat.node(node, specification));
  }

  @Override
  public void violated(Violation violation) {
    offer(() -> TraceFormat.violation(violation));
  }

  @Override
  public void paused(long atNs, long forNs) {
    offer(() -> TraceFormat.pause(atNs, forNs));
  }

  /** Writes the last record, and waits for as long as the disk makes progress. */
  public void close(Summary summary) {
    last = new Entry(lost, () -> TraceFormat.end(summary));
    LockSupport.unpark(writer);
    for (int before = queued.get(); !Threads.join(writer, CLOSE_WALL_NS); before = queued.get()) {
      if (queued.get() == before && !waitsForWriter) {
        notices.accept("The trace is incomplete: the disk has not taken its last records.");
        return;
      }
    }
  }

  private void offer(Supplier<Json> record) {
    while (waitsForWriter && queued.get() >= CAPACITY && writer.isAlive()) {
      LockSupport.parkNanos(FULL_WALL_NS);
    }
    if (queued.get() >= CAPACITY) {
      lost++;
      return;
    }
    queue.add(new Entry(lost, record));
    lost = 0;
    if (queued.incrementAndGet() == CAPACITY / 4) {
      LockSupport.unpark(writer);
    }
  }

  private void writeAll() {
    while (true) {
      // Read before the queue is drained, so that nothing queued earlier is left behind.
      Entry end = last;
      for (Entry entry = queue.poll(); entry != null; entry = queue.poll()) {
        output.write(afterGap(entry));
        queued.decrementAndGet();
      }
      if (end != null) {
        output.writeAnyway(afterGap(end));
        output.close();
        return;
      }
      output.flush();
      LockSupport.parkNanos(IDLE_WALL_NS);
    }
  }

  private Json afterGap(Entry entry) {
    if (entry.lostBefore() > 0) {
      output.skip(entry.lostBefore());
    }
    return entry.record().get();
  }
}
