package org.activity.analysis.verify;

import java.util.ArrayList;
import java.util.List;

/**
 * All that a point of the sequenced graph depends on directly, through claims and releases.
 *
 * @param specifiedNs when the last of it is specified to complete
 * @param nodes of the nodes that have a record only the last to complete, and those that have none
 */
record Frontier(long specifiedNs, List<Expected> nodes) {
  static final Frontier NOTHING = new Frontier(0, List.of());

  /** Only a trace that lacks many records comes near this, and they are reported anyhow. */
  private static final int MOST_UNRECORDED = 256;

  static Frontier after(Expected node) {
    return new Frontier(node.endNs(), List.of(node));
  }

  Frontier and(Frontier other) {
    if (nodes.isEmpty() || other.nodes.isEmpty()) {
      return nodes.isEmpty() ? other : this;
    }
    Expected last = null;
    List<Expected> joined = new ArrayList<>(2);
    for (List<Expected> side : List.of(other.nodes, nodes)) {
      for (Expected node : side) {
        if (node.isRecorded()) {
          last = last == null || node.actualEndNs > last.actualEndNs ? node : last;
        } else if (joined.size() < MOST_UNRECORDED && !joined.contains(node)) {
          joined.add(node);
        }
      }
    }
    if (last != null) {
      joined.add(last);
    }
    return new Frontier(Math.max(specifiedNs, other.specifiedNs), joined);
  }
}
