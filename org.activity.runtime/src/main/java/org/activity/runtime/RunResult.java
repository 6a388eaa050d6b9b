package org.activity.runtime;

import java.util.Optional;

/** How a run went. Its {@code toString} is a summary for people. Not for implementing. */
public interface RunResult {
  /** How a run ended. */
  enum Status {
    /** The automaton reached a final state and every node completed. */
    COMPLETED,
    /** The run was asked to stop, and finished the activities that had begun. */
    STOPPED,
    /** The run was cut short. */
    ABORTED
  }

  /** How the run ended. */
  Status status();

  /** The number of actions and emissions started. */
  long nodes();

  /** The number of overruns, late starts and missed windows. */
  long violations();

  /** Why the run was stopped or aborted. */
  Optional<String> reason();

  /** The exception behind an abort. */
  Optional<Throwable> cause();

  /** What the command line would exit with: 0 if completed, otherwise 3. */
  default int exitCode() {
    return status() == Status.COMPLETED ? 0 : 3;
  }
}
