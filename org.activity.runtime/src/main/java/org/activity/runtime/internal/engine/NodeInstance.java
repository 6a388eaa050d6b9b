package org.activity.runtime.internal.engine;

import java.util.OptionalLong;
import org.activity.runtime.internal.spec.Activity;
import org.activity.runtime.internal.spec.Node;
import org.activity.runtime.internal.spec.Specification;
import org.activity.runtime.internal.spec.Window;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a node. The engine writes it; a value that a listener has been told about does
 * not change afterwards, so listeners may hand it to other threads.
 */
public final class NodeInstance {
  final ActivityInstance owner;
  final int index;
  private final Node node;

  /** How the plant reports on an action or emission. */
  @Nullable PlantCall call;

  long startNs;

  /** Where it is in a {@link NodeQueue} of each kind. */
  int place;

  int windowPlace;

  /** Direct predecessors that have not started, and that have not settled. */
  int awaitedStarts;

  int awaitedEnds;

  /** When the last predecessor settled, of those that have; once settled, when this node did. */
  long readyNs;

  /** The claim that follows this release, or the emission that follows this one. */
  @Nullable NodeInstance next;

  /** What this node is for the windows that name it. */
  @Nullable Anchor asAnchor;

  /** The next window that waits for the same anchor. */
  @Nullable NodeInstance nextWaiting;

  /** For a window whose anchor has started: how far Ψ had moved by then. */
  long anchorShiftNs = Anchor.NOT_STARTED;

  boolean started;
  long windowClosesNs = Clock.NEVER;
  long pausedNs;
  long actualStartNs;

  /** The node's own end, which later pauses do not move. */
  long dueEndNs;

  boolean completed;
  long actualEndNs;
  int outcome = Specification.NONE;

  /**
   * Whether this node and all before it have completed. Under {@code continue} that can be later.
   */
  boolean settled;

  NodeInstance(ActivityInstance owner, int index) {
    this.owner = owner;
    this.index = index;
    this.node = owner.blueprint.activity().nodes().get(index);
    this.awaitedStarts = node.predecessors().size();
    this.awaitedEnds = awaitedStarts;
  }

  /** Orders nodes that are due together as their dependencies need. */
  int compareInSequence(NodeInstance other) {
    return owner == other.owner
        ? Integer.compare(index, other.index)
        : Long.compare(step(), other.step());
  }

  @Nullable Window window() {
    return node().timing().window();
  }

  boolean isAnchored() {
    return anchorShiftNs != Anchor.NOT_STARTED;
  }

  public long step() {
    return owner.step;
  }

  public Activity activity() {
    return owner.blueprint.activity();
  }

  public Node node() {
    return node;
  }

  /** S(n). */
  public long startNs() {
    return startNs;
  }

  /** C(n). */
  public long endNs() {
    return startNs + node().timing().takesNs();
  }

  /** How long earlier pauses held the node back. */
  public long pausedNs() {
    return pausedNs;
  }

  /** S'(n). */
  public long actualStartNs() {
    return actualStartNs;
  }

  /** δ(n), in model time. */
  public long delayNs() {
    return actualStartNs - startNs - pausedNs;
  }

  /** C'(n), if the node has completed. */
  public OptionalLong actualEndNs() {
    return completed ? OptionalLong.of(actualEndNs) : OptionalLong.empty();
  }

  /** The outcome of a completed emission, and otherwise {@link Specification#NONE}. */
  public int outcome() {
    return outcome;
  }

  @Override
  public String toString() {
    return activity().name() + "." + node().label() + " (step " + step() + ")";
  }
}
