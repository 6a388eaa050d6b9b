package org.activity.analysis.synthesis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import org.activity.analysis.synthesis.product.Budget;
import org.activity.analysis.synthesis.product.Component;
import java.util.Deque;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.PrimitiveIterator;
import org.activity.analysis.synthesis.product.Product;
import org.activity.analysis.synthesis.product.StateTable;
import java.util.stream.Stream;

/** Depth-first search of a product: it takes the first way on, and turns back at a dead end. */
final class Walk {
  /** The labels to try in a state, in order. */
  interface Ways {
    IntStream from(long[] state);
  }

  private record Visit(int state, PrimitiveIterator.OfInt untried) {}

  private static final long BYTES_PER_VISIT = 320;

  private final Product product;
  private final StateTable visited;

  Walk(Product product) {
    this.product = product;
    this.visited = new StateTable(product.words());
  }

  /** All that a product allows. */
  static Ways over(Product product) {
    int[] labels = new int[product.alphabet().size()];
    return state -> IntStream.of(Arrays.copyOf(labels, product.allowed(state, labels)));
  }

  /** What a game allows, one part after another, so that no order of parts is tried twice. */
  static Ways over(Game game) {
    Ways all = over(game.product());
    return state -> {
      int part = game.partOfComponent(game.product().firstUnfinished(state));
      return all.from(state).filter(label -> game.partOfLabel(label) == part);
    };
  }

  /** The labels of a path to a target, which every final state must be. */
  Optional<List<Integer>> find(long[] start, Ways ways, Predicate<long[]> isTarget, Budget budget) {
    List<Integer> path = new ArrayList<>();
    Deque<Visit> open = new ArrayDeque<>();
    long[] state = start;
    while (!isTarget.test(state)) {
      budget.checkTime();
      budget.hold(visited.size(), visited.bytes() + open.size() * BYTES_PER_VISIT);
      boolean isNew = visited.find(state) == Component.NONE;
      open.push(
          new Visit(visited.intern(state), (isNew ? ways.from(state) : IntStream.empty()).iterator()));
      while (!open.element().untried.hasNext()) {
        open.pop();
        if (open.isEmpty()) {
          return Optional.empty();
        }
        path.remove(path.size() - 1);
      }
      int label = open.element().untried.nextInt();
      path.add(label);
      state = product.after(visited.state(open.element().state), label);
    }
    return Optional.of(path);
  }

  /** After a search that found nothing, these are the states from which there is no path. */
  Stream<long[]> visited() {
    return IntStream.range(0, visited.size()).mapToObj(visited::state);
  }
}
