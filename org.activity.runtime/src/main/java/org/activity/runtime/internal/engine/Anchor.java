package org.activity.runtime.internal.engine;

import java.util.ArrayList;
import java.util.List;

/** The start that windows keep their distance from. It outlives its node, and holds on to none. */
final class Anchor {
  static final long NOT_STARTED = -1;

  /** How far Ψ had moved when the anchor started. */
  long shiftNs = NOT_STARTED;

  private List<NodeInstance> waiting = List.of();

  boolean hasStarted() {
    return shiftNs != NOT_STARTED;
  }

  void addWaiting(NodeInstance window) {
    if (waiting.isEmpty()) {
      waiting = new ArrayList<>();
    }
    waiting.add(window);
  }

  /** Records the start, and hands over the windows that were waiting for it. */
  List<NodeInstance> start(long shiftNs) {
    List<NodeInstance> windows = waiting;
    this.shiftNs = shiftNs;
    waiting = List.of();
    return windows;
  }
}
