package org.activity.analysis.timing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.activity.analysis.timing.Vertex.Instance;

/** How much longer each node of a behaviour could take without making the whole end later. */
public final class Slack {
  private final long[] latestEndNs;
  private final List<Instance> criticalPath;

  public Slack(Behavior behavior) {
    List<Vertex> vertices = behavior.vertices();
    latestEndNs = new long[vertices.size()];
    Arrays.fill(latestEndNs, behavior.endNs());
    for (int i = vertices.size() - 1; i >= 0; i--) {
      Vertex vertex = vertices.get(i);
      long latestStartNs = latestEndNs[i] - (vertex.endNs() - vertex.startNs());
      for (Vertex before : vertex.predecessors()) {
        latestEndNs[before.index()] = Math.min(latestEndNs[before.index()], latestStartNs);
      }
    }
    criticalPath =
        behavior
            .timedNodes()
            .max(Comparator.comparingLong(Instance::endNs))
            .map(Vertex::tightChain)
            .orElse(List.of());
  }

  public long of(Instance node) {
    return latestEndNs[node.index()] - node.endNs();
  }

  /** One chain of nodes that fills the time from start to end. Others may have no slack either. */
  public List<Instance> criticalPath() {
    return criticalPath;
  }
}
