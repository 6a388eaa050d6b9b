package org.activity.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.activity.analysis.synthesis.Progress;
import org.activity.runtime.internal.Threads;
import org.activity.runtime.internal.command.Output;
import org.activity.runtime.internal.text.Durations;

/**
 * Shows how a search is doing: on a terminal as one line that is redrawn, elsewhere as a line for
 * each change, and in JSON not at all. It has a thread of its own, since a search can be long
 * silent.
 */
final class SearchDisplay implements AutoCloseable {
  private static final long TICK_NS = Durations.SECOND_NS / 2;

  private final Output output;
  private final long startNs = System.nanoTime();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread thread;
  private volatile String status = "looking for a first controller";

  SearchDisplay(Output output) {
    this.output = output;
    this.thread = Threads.daemon("progress", this::draw);
    if (!output.json()) {
      thread.start();
    }
  }

  void show(Progress progress) {
    status = progress.toString();
  }

  @Override
  public void close() {
    closed.countDown();
    Threads.join(thread, TICK_NS);
  }

  private void draw() {
    String shown = "";
    try (StatusLine terminal = new StatusLine(output)) {
      while (!closed.await(TICK_NS, TimeUnit.NANOSECONDS)) {
        String latest = status;
        String line =
            "After " + (System.nanoTime() - startNs) / Durations.SECOND_NS + " s: " + latest;
        if (output.terminal()) {
          terminal.show(line);
        } else if (!latest.equals(shown)) {
          output.err().println(line);
        }
        shown = latest;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
