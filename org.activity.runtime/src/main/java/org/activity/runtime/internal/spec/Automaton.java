package org.activity.runtime.internal.spec;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.activity.runtime.internal.spec.State.Transition;

/** The logistics automaton: deterministic, complete, consistent and non-blocking. */
public record Automaton(String name, List<State> states, int initial) {
  public Automaton {
    states = List.copyOf(states);
  }

  /** The decision path from the initial state. */
  public DecisionPath firstPath() {
    return pathFrom(new Transition(List.of(), initial));
  }

  /** The decision path that an outcome selects in a decision state. */
  public DecisionPath pathAfter(State decision, int outcome) {
    return pathFrom(decision.transitions().get(outcome));
  }

  private DecisionPath pathFrom(Transition first) {
    List<Integer> activities = new ArrayList<>(first.activities());
    State state = states.get(first.target());
    while (!state.endsPath()) {
      Transition only = state.transitions().get(0);
      activities.addAll(only.activities());
      state = states.get(only.target());
    }
    return new DecisionPath(activities, state);
  }

  /** The size of the largest decision path, given that of each activity. Linear time. */
  public long largestDecisionPath(long[] activitySizes) {
    long[] rest = new long[states.size()];
    Arrays.setAll(rest, state -> states.get(state).endsPath() ? 0 : -1);
    Deque<Integer> chain = new ArrayDeque<>();
    for (int first = 0; first < rest.length; first++) {
      for (int state = first; rest[state] < 0; state = onlyTransition(state).target()) {
        chain.push(state);
      }
      while (!chain.isEmpty()) {
        int state = chain.pop();
        rest[state] = sizeFrom(onlyTransition(state), activitySizes, rest);
      }
    }
    return states.stream()
        .flatMap(state -> state.transitions().stream())
        .mapToLong(transition -> sizeFrom(transition, activitySizes, rest))
        .max()
        .orElse(0);
  }

  private Transition onlyTransition(int state) {
    return states.get(state).transitions().get(0);
  }

  private static long sizeFrom(Transition transition, long[] activitySizes, long[] rest) {
    return rest[transition.target()]
        + transition.activities().stream().mapToLong(activity -> activitySizes[activity]).sum();
  }
}
