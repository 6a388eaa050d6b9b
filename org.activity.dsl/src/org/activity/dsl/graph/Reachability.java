package org.activity.dsl.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Answers many questions "is there a path?" on an acyclic graph, without its transitive closure.
 *
 * <p>Most are settled by a direct edge. The others are answered for 64 sources at once, a bit each,
 * in a sweep over just the stretch of the topological order between them and their targets.
 */
public final class Reachability {
  /** A vertex is connected to itself. */
  public record Pair(int from, int to) {}

  private final Graph graph;
  private final int[] order;
  private final int[] positions;

  public Reachability(Graph graph) {
    this(graph, TopologicalOrder.of(graph));
  }

  private Reachability(Graph graph, int[] order) {
    this.graph = graph;
    this.order = order;
    this.positions = TopologicalOrder.positions(order);
  }

  /** The vertices in topological order. */
  public IntStream order() {
    return IntStream.of(order);
  }

  /** The same for the reversed graph, which is the cheaper one when many sources share a target. */
  public Reachability reversed() {
    return new Reachability(
        graph.reversed(),
        IntStream.range(0, order.length).map(i -> order[order.length - 1 - i]).toArray());
  }

  /** Of the pairs that no path connects, the one whose target comes first. */
  public Optional<Pair> firstUnconnected(List<Pair> pairs) {
    List<Pair> unconnected = unconnected(pairs);
    return unconnected.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Collections.min(unconnected, Comparator.comparingInt(pair -> positions[pair.to])));
  }

  /** The pairs that no path connects. */
  public List<Pair> unconnected(List<Pair> pairs) {
    List<Pair> open = new ArrayList<>(pairs);
    open.removeIf(pair -> graph.hasEdge(pair.from, pair.to));
    open.sort(Comparator.comparingInt(pair -> positions[pair.from]));
    List<Pair> unconnected = new ArrayList<>();
    long[] sourcesAt = new long[open.isEmpty() ? 0 : order.length];
    for (int first = 0; first < open.size(); ) {
      Map<Integer, Long> bits = new HashMap<>();
      int end = first;
      for (;
          end < open.size() && (bits.size() < Long.SIZE || bits.containsKey(open.get(end).from));
          end++) {
        bits.putIfAbsent(open.get(end).from, 1L << bits.size());
      }
      sweep(open.subList(first, end), bits, sourcesAt, unconnected);
      first = end;
    }
    return unconnected;
  }

  private void sweep(
      List<Pair> batch, Map<Integer, Long> bits, long[] sourcesAt, List<Pair> unconnected) {
    int low = positions[batch.get(0).from];
    int high =
        batch.stream()
            .mapToInt(pair -> Math.max(positions[pair.from], positions[pair.to]))
            .max()
            .orElseThrow();
    bits.forEach((source, bit) -> sourcesAt[positions[source]] = bit);
    for (int at = low; at <= high; at++) {
      if (sourcesAt[at] != 0) {
        for (int next : graph.successors(order[at])) {
          if (positions[next] <= high) {
            sourcesAt[positions[next]] |= sourcesAt[at];
          }
        }
      }
    }
    batch.stream()
        .filter(pair -> (sourcesAt[positions[pair.to]] & requireNonNull(bits.get(pair.from))) == 0)
        .forEach(unconnected::add);
    Arrays.fill(sourcesAt, low, high + 1, 0);
  }
}
