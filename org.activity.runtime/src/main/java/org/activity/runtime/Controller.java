package org.activity.runtime;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;

/**
 * One run of a model on a plant. A generated controller class makes it; set it up and call {@link
 * #run} on one thread. Not for implementing.
 */
public interface Controller {
  /** Writes the trace to this file. A file already there is kept under a numbered name. */
  Controller trace(Path file);

  /**
   * How far past its end a node may be, or how late a start, before the run aborts. Default 5 s.
   */
  Controller maxPause(Duration limit);

  /**
   * How long the engine may spin before a start. Less saves processor time and costs punctuality;
   * zero never spins. Default: what this machine turns out to need.
   */
  Controller maxSpin(Duration limit);

  /** Sets Ψ, at least a second after {@link #run} is called. Default: as soon as possible. */
  Controller startAt(Instant psi);

  /**
   * Runs without waiting, for tests. Model time stands still until the plant has answered each
   * call, for at most {@link #maxPause} of real time; a node that takes longer counts as jammed.
   */
  Controller virtualClock();

  /** Prints progress and the summary, and lets the first Ctrl-C stop and the second abort. */
  Controller console();

  /**
   * Runs the model to its end and puts the plant in its safe state. A failure of the plant is a
   * result, not an exception. Interrupting the thread or shutting the JVM down aborts the run.
   *
   * @throws UncheckedIOException if the trace cannot be opened; nothing has moved
   * @throws IllegalStateException if Ψ is too near or this has run before; nothing has moved
   */
  RunResult run();

  /** Finishes the activities that have begun, then ends the run. Any thread; returns at once. */
  void stop();

  /** Starts nothing more and ends the run. Any thread; returns at once. */
  void abort(String reason);
}
