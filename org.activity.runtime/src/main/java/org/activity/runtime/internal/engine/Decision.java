package org.activity.runtime.internal.engine;

/**
 * When an outcome passed each layer on its way to a decision path that is ready. The differences
 * are the four parts of the paper's D_E. The engine has only one of these, so a listener copies
 * what it wants to keep.
 */
public final class Decision {
  long reportedNs;
  long receivedNs;
  long readNs;
  long sequencedNs;
  long preparedNs;

  Decision() {}

  /** d_Event: from the plant's report until the logistics controller has the outcome. */
  public long eventNs() {
    return receivedNs - reportedNs;
  }

  /** D_LC: reading the decision path from the automaton. */
  public long logisticsNs() {
    return readNs - receivedNs;
  }

  /** D_AC: sequencing its activities. */
  public long activitiesNs() {
    return sequencedNs - readNs;
  }

  /** D_aC: preparing their nodes. */
  public long actionsNs() {
    return preparedNs - sequencedNs;
  }
}
