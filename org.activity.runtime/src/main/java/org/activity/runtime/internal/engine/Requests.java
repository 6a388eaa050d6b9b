package org.activity.runtime.internal.engine;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A stop or an abort that someone has asked for, before or during a run. Safe on any thread. */
public final class Requests {
  private final AtomicReference<@Nullable String> abortReason = new AtomicReference<>();
  private volatile boolean stop;
  private volatile @Nullable Inbox inbox;

  public void stop() {
    stop = true;
    wake();
  }

  /** The first reason is the one that counts. */
  public void abort(String reason) {
    abortReason.compareAndSet(null, reason);
    wake();
  }

  void deliverTo(Inbox engine) {
    inbox = engine;
  }

  boolean isStopRequested() {
    return stop;
  }

  public @Nullable String abortReason() {
    return abortReason.get();
  }

  private void wake() {
    Inbox engine = inbox;
    if (engine != null) {
      engine.wake();
    }
  }
}
