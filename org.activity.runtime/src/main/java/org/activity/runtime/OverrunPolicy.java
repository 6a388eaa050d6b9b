package org.activity.runtime;

/** What follows when a node overruns its specified end, or starts more than D_A late. */
public enum OverrunPolicy {
  /** Move the time line, so that no node starts before its predecessors have really completed. */
  PAUSE,
  /** Keep to the time line, even if a predecessor is still moving. */
  CONTINUE,
  /** Abort at once. */
  ABORT
}
