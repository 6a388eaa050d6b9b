package org.activity.runtime.internal.engine;

import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Nodes in the order in which something is due for them. Most move with Ψ; an anchored window stays
 * where its anchor put it. Remove a node before anchoring it.
 */
final class Agenda {
  private final Psi psi;
  private final ToLongFunction<NodeInstance> specifiedNs;
  private final ToLongFunction<NodeInstance> anchoredNs;
  private final TreeSet<NodeInstance> moving;
  private final TreeSet<NodeInstance> anchored;

  Agenda(
      Psi psi, ToLongFunction<NodeInstance> specifiedNs, ToLongFunction<NodeInstance> anchoredNs) {
    this.psi = psi;
    this.specifiedNs = specifiedNs;
    this.anchoredNs = anchoredNs;
    this.moving = new TreeSet<>(NodeInstance.by(specifiedNs));
    this.anchored = new TreeSet<>(NodeInstance.by(anchoredNs));
  }

  void add(NodeInstance node) {
    (node.isAnchored() ? anchored : moving).add(node);
  }

  boolean remove(NodeInstance node) {
    return (node.isAnchored() ? anchored : moving).remove(node);
  }

  void removeIf(Predicate<NodeInstance> unwanted) {
    moving.removeIf(unwanted);
    anchored.removeIf(unwanted);
  }

  /** When it is due for a node; never for none. */
  long dueNs(@Nullable NodeInstance node) {
    if (node == null) {
      return Clock.NEVER;
    }
    return node.isAnchored()
        ? anchoredNs.applyAsLong(node)
        : psi.dueNs(specifiedNs.applyAsLong(node));
  }

  @Nullable NodeInstance first() {
    NodeInstance a = firstAnchored();
    NodeInstance b = moving.isEmpty() ? null : moving.first();
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    int order = Long.compare(dueNs(a), dueNs(b));
    return (order != 0 ? order : a.compareInSequence(b)) < 0 ? a : b;
  }

  @Nullable NodeInstance firstAnchored() {
    return anchored.isEmpty() ? null : anchored.first();
  }
}
