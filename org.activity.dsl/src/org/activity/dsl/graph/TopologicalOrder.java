package org.activity.dsl.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/** Kahn's algorithm. Of the vertices that could come next it takes the lowest. */
public final class TopologicalOrder {
  private TopologicalOrder() {}

  /** The order. It leaves out the vertices that are on a cycle or come after one. */
  public static int[] of(Graph graph) {
    int[] waitingFor = new int[graph.size()];
    Arrays.setAll(waitingFor, vertex -> graph.predecessors(vertex).length);
    Queue<Integer> ready = new PriorityQueue<>();
    IntStream.range(0, graph.size()).filter(vertex -> waitingFor[vertex] == 0).forEach(ready::add);
    IntStream.Builder order = IntStream.builder();
    while (!ready.isEmpty()) {
      int vertex = ready.remove();
      order.add(vertex);
      for (int next : graph.successors(vertex)) {
        if (--waitingFor[next] == 0) {
          ready.add(next);
        }
      }
    }
    return order.build().toArray();
  }

  /** The place of each vertex in a complete order. */
  public static int[] positions(int[] order) {
    int[] positions = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      positions[order[i]] = i;
    }
    return positions;
  }

  /** A short cycle, with its first vertex not repeated; empty if the graph has none. */
  public static List<Integer> cycle(Graph graph) {
    BitSet ordered = new BitSet();
    IntStream.of(of(graph)).forEach(ordered::set);
    int vertex = ordered.nextClearBit(0);
    if (vertex == graph.size()) {
      return List.of();
    }
    // Each vertex that is left has a predecessor that is left, so going back must repeat one.
    for (BitSet seen = new BitSet(); !seen.get(vertex); ) {
      seen.set(vertex);
      vertex =
          IntStream.of(graph.predecessors(vertex))
              .filter(p -> !ordered.get(p))
              .findFirst()
              .orElseThrow();
    }
    ShortestPaths paths = new ShortestPaths(graph, IntStream.of(vertex));
    int start = vertex;
    return paths.to(
        paths.nearestFirst().filter(last -> graph.hasEdge(last, start)).findFirst().orElseThrow());
  }
}
