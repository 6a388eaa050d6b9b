package org.activity.runtime.internal.spec;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.activity.runtime.internal.text.Durations;

/**
 * The specified times of a behaviour, built one activity at a time.
 *
 * <p>This gives the times of the paper's sequencing operator without building the sequenced graph.
 * All that later activities can see of earlier ones is when each resource is released and when each
 * emission completes.
 */
public final class TimeLine {
  /** A hundred years: far enough below the range of a long that sums of times cannot overflow. */
  public static final long HORIZON_NS = 100 * Durations.YEAR_NS;

  /** The behaviour goes on past {@link #HORIZON_NS}. */
  public static final class HorizonException extends RuntimeException {
    private static final long serialVersionUID = 1;

    HorizonException(Activity activity, Node node) {
      super(
          activity.name()
              + "."
              + node.label()
              + " would end more than 100 years after the start,"
              + " which is the limit of the time line");
    }
  }

  private final long[] releasedNs;
  private final long[] lastEmittedNs;
  private final Map<Integer, Deque<Long>> waitingEmissionsNs = new HashMap<>();
  private long decidedNs;
  private long makespanNs;

  public TimeLine(Specification specification) {
    this(specification.resources().size(), specification.events().size());
  }

  public TimeLine(int resources, int events) {
    releasedNs = new long[resources];
    lastEmittedNs = new long[events];
  }

  /** A copy that goes on independently. */
  public TimeLine(TimeLine other) {
    releasedNs = other.releasedNs.clone();
    lastEmittedNs = other.lastEmittedNs.clone();
    other.waitingEmissionsNs.forEach(
        (e, ends) -> waitingEmissionsNs.put(e, new ArrayDeque<>(ends)));
    decidedNs = other.decidedNs;
    makespanNs = other.makespanNs;
  }

  /** Sequences an activity after all that came before, and returns S(n) for each of its nodes. */
  public long[] append(Activity activity) {
    List<Node> nodes = activity.nodes();
    long[] startNs = new long[nodes.size()];
    for (int i = 0; i < startNs.length; i++) {
      Node node = nodes.get(i);
      long start = earliestStartNs(node);
      for (int predecessor : node.predecessors()) {
        start = Math.max(start, startNs[predecessor] + nodes.get(predecessor).timing().takesNs());
      }
      long end = start + node.timing().takesNs();
      if (end > HORIZON_NS) {
        throw new HorizonException(activity, node);
      }
      startNs[i] = start;
      complete(node, end);
    }
    return startNs;
  }

  /** Processes the oldest waiting emission of an event, which holds back all that follows. */
  public void process(int event) {
    decidedNs = Math.max(decidedNs, waiting(event).remove());
  }

  /** The latest completion of any node so far. */
  public long makespanNs() {
    return makespanNs;
  }

  private long earliestStartNs(Node node) {
    return switch (node.kind()) {
      case CLAIM -> Math.max(releasedNs[node.subject()], decidedNs);
      case EMIT -> lastEmittedNs[node.subject()];
      case ACTION, RELEASE -> 0;
    };
  }

  private void complete(Node node, long endNs) {
    makespanNs = Math.max(makespanNs, endNs);
    if (node.kind() == Node.Kind.RELEASE) {
      releasedNs[node.subject()] = endNs;
    } else if (node.kind() == Node.Kind.EMIT) {
      lastEmittedNs[node.subject()] = endNs;
      waiting(node.subject()).add(endNs);
    }
  }

  private Deque<Long> waiting(int event) {
    return waitingEmissionsNs.computeIfAbsent(event, unused -> new ArrayDeque<>());
  }
}
