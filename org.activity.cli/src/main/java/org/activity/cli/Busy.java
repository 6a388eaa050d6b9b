package org.activity.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.activity.runtime.internal.Threads;
import org.activity.runtime.internal.command.Output;
import org.activity.runtime.internal.text.Durations;

/** Shows on a terminal that work of unknown length goes on, once it has taken a while. */
final class Busy implements AutoCloseable {
  private static final int QUIET_SECONDS = 2;

  private final CountDownLatch done = new CountDownLatch(1);
  private final Thread thread;

  Busy(Output output, String work) {
    thread = Threads.daemon("busy", () -> draw(new StatusLine(output), work));
    if (output.terminal()) {
      thread.start();
    }
  }

  @Override
  public void close() {
    done.countDown();
    Threads.join(thread, Durations.SECOND_NS);
  }

  private void draw(StatusLine line, String work) {
    try (line) {
      for (int seconds = 1; !done.await(1, TimeUnit.SECONDS); seconds++) {
        if (seconds >= QUIET_SECONDS) {
          line.show(work + ": " + seconds + " s");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
