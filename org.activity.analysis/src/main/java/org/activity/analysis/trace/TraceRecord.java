package org.activity.analysis.trace;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A line of a trace, as it is written there. Times are model time from the original Ψ. */
public sealed interface TraceRecord {
  /** The line in the file, from 1. */
  long line();

  /** A node of a behaviour, by the names that a trace gives it. */
  record Place(long step, String activity, String node) {
    /** "Pick.down". */
    public String name() {
      return activity + "." + node;
    }

    @Override
    public String toString() {
      return name() + " (step " + step + ")";
    }
  }

  /** The first record. A text that the trace does not give is empty. */
  record Header(
      long line, double speed, String clock, String plant, String onOverrun, String requestedAt)
      implements TraceRecord {}

  /** A node has started. */
  record Started(long line, Place place, long actualStartNs) implements TraceRecord {}

  /**
   * A node has completed, or the run has ended without it.
   *
   * @param actualEndNs empty if it never completed
   */
  record Ran(
      long line,
      Place place,
      long startNs,
      long endNs,
      long actualStartNs,
      OptionalLong actualEndNs,
      long pausedNs,
      @Nullable String outcome)
      implements TraceRecord {}

  /** The engine has noticed that a node did not keep time. */
  record Noticed(long line, String kind, Place place, long dueNs, long atNs)
      implements TraceRecord {}

  /** Ψ has moved. */
  record Pause(long line, long atNs, long forNs) implements TraceRecord {}

  /** The disk did not take this many records. */
  record Lost(long line, long records) implements TraceRecord {}

  /**
   * The last record.
   *
   * @param safe false if the plant is not known to have reached its safe state
   * @param reason empty for a completed run
   */
  record End(long line, String status, OptionalLong atNs, boolean safe, String reason)
      implements TraceRecord {}
}
