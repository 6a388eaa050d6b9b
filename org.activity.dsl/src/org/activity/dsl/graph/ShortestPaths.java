package org.activity.dsl.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A breadth-first search from some vertices, and the tree of shortest paths that it leaves. */
public final class ShortestPaths {
  private static final int UNREACHED = -1;

  private final int[] parents;
  private final int[] queue;
  private int reached;

  public ShortestPaths(Graph graph, IntStream sources) {
    parents = new int[graph.size()];
    queue = new int[graph.size()];
    Arrays.fill(parents, UNREACHED);
    sources.forEachOrdered(source -> reach(source, source));
    for (int head = 0; head < reached; head++) {
      for (int next : graph.successors(queue[head])) {
        reach(next, queue[head]);
      }
    }
  }

  public boolean reaches(int vertex) {
    return parents[vertex] != UNREACHED;
  }

  /** The vertex before this one on its path; a source is its own parent. */
  public int parent(int vertex) {
    return parents[vertex];
  }

  public IntStream nearestFirst() {
    return Arrays.stream(queue, 0, reached);
  }

  /** The vertices from a source to one that is reached, both included. */
  public List<Integer> to(int vertex) {
    List<Integer> path = new ArrayList<>(List.of(vertex));
    for (int at = vertex; parents[at] != at; at = parents[at]) {
      path.add(parents[at]);
    }
    Collections.reverse(path);
    return path;
  }

  private void reach(int vertex, int parent) {
    if (!reaches(vertex)) {
      parents[vertex] = parent;
      queue[reached++] = vertex;
    }
  }
}
