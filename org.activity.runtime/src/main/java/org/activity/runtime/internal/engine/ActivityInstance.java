package org.activity.runtime.internal.engine;

import org.activity.runtime.internal.spec.Activity;

/** One execution of an activity: a step of the behaviour. */
final class ActivityInstance {
  final long step;
  final int index;
  final Activity activity;
  final NodeInstance[] nodes;

  /** Stands for whichever of these nodes starts first. */
  final Anchor opening = new Anchor();

  /** The number of actions and emissions that have not completed. */
  int unfinished;

  ActivityInstance(long step, int index, Activity activity, long[] startNs) {
    this.step = step;
    this.index = index;
    this.activity = activity;
    this.nodes = new NodeInstance[startNs.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = new NodeInstance(this, i, startNs[i]);
    }
    this.unfinished = activity.timedNodes();
  }
}
