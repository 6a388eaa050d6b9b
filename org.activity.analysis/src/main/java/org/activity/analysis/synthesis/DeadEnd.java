package org.activity.analysis.synthesis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.activity.analysis.synthesis.product.Component;
import org.activity.analysis.synthesis.product.IntList;
import org.activity.analysis.synthesis.product.Predecessors;
import org.activity.analysis.synthesis.product.Product;
import org.activity.analysis.synthesis.product.StateSpace;
import org.activity.analysis.synthesis.product.Supremal;
import org.activity.runtime.internal.text.Words;

/**
 * Explains why a part has no controller. Its dead end is the nearest lost state that has no way on,
 * or none but round in circles. The path to it passes lost states only, so it shows no mistake that
 * a controller could have avoided.
 */
final class DeadEnd {
  private static final int WAYS_LISTED = 30;

  private final Part part;
  private final Moves moves;
  private final StateSpace space;

  /** The lost states that can be reached through lost states, nearest first. */
  private final IntList reached = new IntList();

  /** For each of those, the state before it. */
  private final int[] parents;

  DeadEnd(Part part, Moves moves, StateSpace space, Supremal solved) {
    this.part = part;
    this.moves = moves;
    this.space = space;
    this.parents = new int[space.size()];
    Arrays.fill(parents, Component.NONE);
    parents[0] = 0;
    reached.add(0);
    for (int at = 0; at < reached.size(); at++) {
      for (int target : edges(reached.get(at)).map(space::target).toArray()) {
        if (solved.isLost(target) && parents[target] == Component.NONE) {
          parents[target] = reached.get(at);
          reached.add(target);
        }
      }
    }
  }

  Refusal refusal() {
    int end = nearestTrap();
    long[] state = space.state(end);
    List<String> lines = new ArrayList<>();
    lines.add(
        end == 0
            ? "No controller meets the requirements. The start is a dead end."
            : "No controller meets the requirements. The shortest sequence to a dead end is:");
    pathTo(end).forEach(label -> lines.add("  " + moves.written(label)));
    lines.add("The goal is not reached there:");
    lines.addAll(unfinished(state));
    List<String> ways = waysOn(state);
    lines.add(ways.isEmpty() ? "There is no way on." : "The ways on:");
    ways.stream().limit(WAYS_LISTED).forEach(lines::add);
    if (ways.size() > WAYS_LISTED) {
      lines.add("  and " + Words.number(ways.size() - WAYS_LISTED) + " more");
    }
    return new Refusal(String.join("\n", lines));
  }

  /**
   * The nearest state of a strongly connected component that nothing leaves. Each such component
   * holds a root of the first sweep, and a root outside them all leads to a later one.
   */
  private int nearestTrap() {
    Predecessors predecessors = new Predecessors(space);
    IntList roots = roots(predecessors, reached);
    IntList farthestFirst = new IntList();
    while (roots.size() > 0) {
      farthestFirst.add(roots.removeLast());
    }
    return roots(predecessors, farthestFirst).removeLast();
  }

  /** The candidates that lead to none before them. */
  private IntList roots(Predecessors predecessors, IntList candidates) {
    IntList roots = new IntList();
    BitSet marked = new BitSet();
    for (int candidate : candidates.toArray()) {
      if (!marked.get(candidate)) {
        roots.add(candidate);
        predecessors.mark(
            IntStream.of(candidate), marked, (source, target) -> parents[source] != Component.NONE);
      }
    }
    return roots;
  }

  private Deque<Integer> pathTo(int end) {
    Deque<Integer> labels = new ArrayDeque<>();
    for (int state = end; state != 0; state = parents[state]) {
      int target = state;
      int edge = edges(parents[state]).filter(e -> space.target(e) == target).min().orElseThrow();
      labels.push(space.label(edge));
    }
    return labels;
  }

  private List<String> unfinished(long[] state) {
    List<String> lines = new ArrayList<>();
    for (int c = 0; c < part.rules().size(); c++) {
      Rule rule = part.rules().get(c);
      int local = part.product().local(state, c);
      if (!rule.automaton().finals().contains(local)) {
        lines.add(
            rule instanceof Rule.Requirement requirement
                ? "  " + requirement.in(local) + " is not final"
                : "  '"
                    + rule.automaton().name()
                    + "' has "
                    + Words.count(local, "waiting emission"));
      }
    }
    return lines;
  }

  /** What some requirement asks for, and each waiting event; failing those, every label. */
  private List<String> waysOn(long[] state) {
    BitSet offered = new BitSet();
    BitSet all = new BitSet();
    for (int c = 0; c < part.rules().size(); c++) {
      Component component = part.product().components().get(c);
      int local = part.product().local(state, c);
      component.alphabet().forEach(all::set);
      for (int edge = component.firstEdge(local); edge < component.firstEdge(local + 1); edge++) {
        int label = component.label(edge);
        if (part.rules().get(c) instanceof Rule.Requirement || moves.isOutcome(label)) {
          offered.set(label);
        }
      }
    }
    return (offered.isEmpty() ? all : offered)
        .stream()
            .mapToObj(label -> "  " + moves.written(label) + ": " + objections(state, label))
            .toList();
  }

  private String objections(long[] state, int label) {
    Product product = part.product();
    List<String> objections = new ArrayList<>();
    for (int c : product.sharers(label)) {
      int local = product.local(state, c);
      if (product.components().get(c).after(local, label) == Component.NONE) {
        objections.add(part.rules().get(c).forbids(local, moves.isOutcome(label)));
      }
    }
    if (!objections.isEmpty()) {
      return String.join("; ", objections);
    }
    return Walk.over(product).from(state).anyMatch(allowed -> allowed == label)
        ? "allowed, but never leads to the goal"
        : "allowed, but the plant may give another outcome";
  }

  private IntStream edges(int state) {
    return IntStream.range(space.firstEdge(state), space.firstEdge(state + 1));
  }
}
