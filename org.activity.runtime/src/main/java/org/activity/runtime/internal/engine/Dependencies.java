package org.activity.runtime.internal.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.activity.runtime.OverrunPolicy;
import org.activity.runtime.internal.spec.Activity;
import org.activity.runtime.internal.spec.Node;
import org.activity.runtime.internal.spec.Specification;
import org.jspecify.annotations.Nullable;

/**
 * Follows what has really started and completed along the dependencies, and says when a node may
 * start. Links between activities point forward and are cut once used, so the past is garbage.
 */
final class Dependencies {
  private final int[][][] successors;
  private final @Nullable NodeInstance[] lastRelease;
  private final @Nullable NodeInstance[] lastEmission;
  private final boolean keepsToTimeLine;
  private final Consumer<NodeInstance> enable;
  private final Deque<NodeInstance> passing = new ArrayDeque<>();

  /** Each action and emission is given to {@code enable} once, when its predecessors allow it. */
  Dependencies(Specification specification, OverrunPolicy policy, Consumer<NodeInstance> enable) {
    this.successors =
        specification.activities().stream().map(Dependencies::successors).toArray(int[][][]::new);
    this.lastRelease = new NodeInstance[specification.resources().size()];
    this.lastEmission = new NodeInstance[specification.events().size()];
    this.keepsToTimeLine = policy == OverrunPolicy.CONTINUE;
    this.enable = enable;
  }

  /**
   * Links an activity to those before it.
   *
   * @param decidedNs when the outcomes that led to it had really arrived
   */
  void add(ActivityInstance instance, long decidedNs) {
    for (NodeInstance node : instance.nodes) {
      Node declared = node.node();
      node.awaitedStarts = declared.predecessors().size();
      node.awaitedEnds = node.awaitedStarts;
      node.readyNs = decidedNs;
      // Claims come before the releases of the same resource, so they see the previous one.
      if (declared.kind() == Node.Kind.CLAIM) {
        link(lastRelease[declared.subject()], node);
      } else if (declared.kind() == Node.Kind.RELEASE) {
        lastRelease[declared.subject()] = node;
      } else if (declared.kind() == Node.Kind.EMIT) {
        link(lastEmission[declared.subject()], node);
        lastEmission[declared.subject()] = node;
      }
    }
    for (NodeInstance node : instance.nodes) {
      if (node.node().kind() == Node.Kind.CLAIM && node.awaitedStarts == 0) {
        started(node);
        if (node.awaitedEnds == 0) {
          completed(node, node.readyNs);
        }
      }
    }
  }

  void started(NodeInstance first) {
    for (NodeInstance node = first; node != null; node = passing.poll()) {
      node.started = true;
      for (int successor : successors[node.owner.index][node.index]) {
        predecessorStarted(node.owner.nodes[successor]);
      }
      if (node.next != null) {
        predecessorStarted(node.next);
      }
    }
  }

  void completed(NodeInstance first, long atNs) {
    for (NodeInstance node = first; node != null; node = passing.poll()) {
      node.completed = true;
      node.actualEndNs = node == first ? atNs : node.readyNs;
      for (int successor : successors[node.owner.index][node.index]) {
        predecessorCompleted(node.owner.nodes[successor], node.actualEndNs);
      }
      if (node.next != null) {
        predecessorCompleted(node.next, node.actualEndNs);
        node.next = null;
      }
    }
  }

  private void predecessorStarted(NodeInstance node) {
    if (--node.awaitedStarts > 0) {
      return;
    }
    if (!node.node().kind().isTimed()) {
      passing.add(node);
    } else if (!awaitsCompletion(node)) {
      enable.accept(node);
    }
  }

  private void predecessorCompleted(NodeInstance node, long atNs) {
    node.readyNs = Math.max(node.readyNs, atNs);
    if (--node.awaitedEnds > 0) {
      return;
    }
    if (!node.node().kind().isTimed()) {
      passing.add(node);
    } else if (awaitsCompletion(node)) {
      enable.accept(node);
    }
  }

  /** Under {@code continue} only windows wait for completion; the rest just keep their order. */
  private boolean awaitsCompletion(NodeInstance node) {
    return !keepsToTimeLine || node.window() != null;
  }

  private static void link(@Nullable NodeInstance earlier, NodeInstance node) {
    if (earlier == null) {
      return;
    }
    if (earlier.completed) {
      node.readyNs = Math.max(node.readyNs, earlier.actualEndNs);
    } else {
      earlier.next = node;
      node.awaitedEnds++;
      node.awaitedStarts += earlier.started ? 0 : 1;
    }
  }

  private static int[][] successors(Activity activity) {
    List<Node> nodes = activity.nodes();
    int[] counts = new int[nodes.size()];
    nodes.forEach(node -> node.predecessors().forEach(predecessor -> counts[predecessor]++));
    int[][] successors = new int[counts.length][];
    Arrays.setAll(successors, node -> new int[counts[node]]);
    for (int node = counts.length - 1; node >= 0; node--) {
      for (int predecessor : nodes.get(node).predecessors()) {
        successors[predecessor][--counts[predecessor]] = node;
      }
    }
    return successors;
  }
}
