package org.activity.runtime.internal.engine;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.activity.runtime.internal.spec.TimeLine;
import org.jspecify.annotations.Nullable;

/**
 * The monotonic clock. The wall clock is read once, to place a given Ψ, so that setting it later
 * moves nothing.
 */
public final class RealClock implements Clock {
  /** How far ahead a given Ψ must lie when a run is requested (Assumption 4). */
  public static final Duration LEAST_LEAD = Duration.ofSeconds(1);

  /** Parking oversleeps, on Windows by up to 15.6 ms, so the last stretch is spun. */
  private static final long SPIN_WALL_NS =
      System.getProperty("os.name", "").startsWith("Windows") ? 17_000_000 : 1_000_000;

  /** Lets the dispatcher reach its waiting loop before the first node is due. */
  private static final long LEAD_WALL_NS = 20_000_000;

  private final double speed;
  private final @Nullable Instant startAt;
  private final Supplier<Instant> wallClock;
  private volatile long psiNanoTime = System.nanoTime();

  /** A clock whose Ψ is {@code startAt} on the wall clock, or else as soon as possible. */
  public RealClock(double speed, @Nullable Instant startAt, Supplier<Instant> wallClock) {
    this.speed = speed;
    this.startAt = startAt;
    this.wallClock = wallClock;
  }

  @Override
  public void begin() {
    long leadNs =
        startAt == null ? LEAD_WALL_NS : Duration.between(wallClock.get(), startAt).toNanos();
    if (leadNs < 0) {
      throw new Abort(
          "the start time "
              + startAt
              + " passed while the engine was getting ready; choose a later one");
    }
    psiNanoTime = System.nanoTime() + leadNs;
  }

  @Override
  public long nowNs() {
    long wallNs = System.nanoTime() - psiNanoTime;
    // A double holds whole nanoseconds for only 104 days.
    return speed == 1 ? wallNs : Math.max(-TimeLine.HORIZON_NS, (long) Math.floor(wallNs * speed));
  }

  @Override
  public void waitUntil(long deadlineNs, BooleanSupplier hasNews) {
    while (!hasNews.getAsBoolean()) {
      long nowNs = nowNs();
      if (nowNs >= deadlineNs) {
        return;
      }
      long parkNs = (long) (((double) deadlineNs - nowNs) / speed) - SPIN_WALL_NS;
      if (parkNs > 0) {
        LockSupport.parkNanos(parkNs);
      } else {
        Thread.onSpinWait();
      }
    }
  }
}
