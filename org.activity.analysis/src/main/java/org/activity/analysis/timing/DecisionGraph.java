package org.activity.analysis.timing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The automaton reduced to its decisions: a stop for the start, for the finish and for each
 * decision state, and an edge for each outcome with its decision path.
 */
final class DecisionGraph {
  static final int START = 0;
  static final int FINISH = 1;

  /** A place between decision paths, where the time line's vector has this many entries. */
  record Stop(String state, int dimension, List<Edge> edges) {
    Stop(String state, int dimension) {
      this(state, dimension, new ArrayList<>());
    }
  }

  /** A decision path; the first has no choice before it. */
  record Edge(int from, int to, @Nullable Choice choice, Transfer transfer) {
    Edge between(int otherFrom, int otherTo) {
      return new Edge(otherFrom, otherTo, choice, transfer);
    }
  }

  private final List<Stop> stops;

  DecisionGraph(List<Stop> stops) {
    this.stops = stops;
  }

  int size() {
    return stops.size();
  }

  Stop stop(int number) {
    return stops.get(number);
  }

  Stream<Edge> edges() {
    return stops.stream().flatMap(stop -> stop.edges().stream());
  }

  static List<Choice> choices(List<Edge> edges) {
    return edges.stream().map(Edge::choice).filter(Objects::nonNull).toList();
  }

  /** For each stop a number, which it shares with those that lie on a loop with it. */
  int[] components() {
    return components(edge -> true);
  }

  private int[] components(Predicate<Edge> kept) {
    int[] firstEdge = new int[size() + 1];
    for (int stop = 0; stop < size(); stop++) {
      firstEdge[stop + 1] =
          firstEdge[stop] + (int) stop(stop).edges().stream().filter(kept).count();
    }
    return Components.of(firstEdge, edges().filter(kept).mapToInt(Edge::to).toArray());
  }

  /**
   * Each stop's place in the reverse postorder of a depth-first search that takes outcomes in their
   * declared order. An edge to a place that is no later leads back to a stop on the way to it.
   */
  int[] places() {
    int[] place = new int[size()];
    int[] taken = new int[size()];
    boolean[] seen = new boolean[size()];
    int free = size();
    Deque<Integer> path = new ArrayDeque<>(List.of(START));
    while (!path.isEmpty()) {
      int stop = path.element();
      if (taken[stop] == stop(stop).edges().size()) {
        place[path.pop()] = --free;
        continue;
      }
      int next = stop(stop).edges().get(taken[stop]++).to();
      if (!seen[next]) {
        seen[next] = true;
        path.push(next);
      }
    }
    return place;
  }

  /** The way with the fewest decisions from one stop to another that it can reach. */
  List<Edge> shortestWay(int from, int to) {
    Map<Integer, Edge> arrivals = new HashMap<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(from));
    while (from != to && !arrivals.containsKey(to)) {
      for (Edge edge : stop(open.remove()).edges()) {
        if (arrivals.putIfAbsent(edge.to(), edge) == null) {
          open.add(edge.to());
        }
      }
    }
    Deque<Edge> way = new ArrayDeque<>();
    for (int stop = to; stop != from; stop = way.element().from()) {
      way.push(requireNonNull(arrivals.get(stop)));
    }
    return List.copyOf(way);
  }

  /** A graph of one loop alone, with a stop for each of its edges. */
  DecisionGraph only(List<Edge> loop) {
    List<Stop> ring = new ArrayList<>();
    for (Edge edge : loop) {
      Stop stop = stop(edge.from());
      ring.add(
          new Stop(
              stop.state(),
              stop.dimension(),
              List.of(edge.between(ring.size(), (ring.size() + 1) % loop.size()))));
    }
    return new DecisionGraph(ring);
  }

  /**
   * The graph in which no loop is gone round more than this many times, unless it makes progress. A
   * retry is an edge that leads back, and loops that share a stop count theirs together.
   */
  DecisionGraph unrolled(int maxRetries, Predicate<Edge> progress) {
    record Copy(int stop, int retries) {}
    int[] component = components(progress.negate());
    int[] place = places();
    Budget size = new Budget(1_000_000, "decisions after unrolling the loops");
    List<Copy> copies = new ArrayList<>(List.of(new Copy(START, 0), new Copy(FINISH, 0)));
    Map<Copy, Integer> numbers = new HashMap<>(Map.of(copies.get(FINISH), FINISH));
    List<Stop> unrolled = new ArrayList<>();
    while (unrolled.size() < copies.size()) {
      Copy copy = copies.get(unrolled.size());
      Stop stop = new Stop(stop(copy.stop()).state(), stop(copy.stop()).dimension());
      for (Edge edge : stop(copy.stop()).edges()) {
        boolean leaves = progress.test(edge) || component[edge.to()] != component[edge.from()];
        Copy next =
            new Copy(
                edge.to(),
                leaves ? 0 : copy.retries() + (place[edge.to()] <= place[edge.from()] ? 1 : 0));
        if (next.retries() <= maxRetries) {
          if (numbers.putIfAbsent(next, copies.size()) == null) {
            copies.add(next);
          }
          stop.edges().add(edge.between(unrolled.size(), requireNonNull(numbers.get(next))));
        }
      }
      size.spend(1);
      unrolled.add(stop);
    }
    return new DecisionGraph(unrolled);
  }
}
