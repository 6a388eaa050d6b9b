package org.activity.analysis.timing;

import java.util.List;
import org.activity.analysis.timing.DecisionGraph.Edge;

/** Outcomes that lead from a decision state back to it. */
public record Loop(String state, List<Choice> choices) {
  /** The loop that a closed walk goes round, once or several times. */
  static Loop of(DecisionGraph graph, List<Edge> walk) {
    int period = 1;
    while (walk.size() % period != 0
        || !walk.subList(period, walk.size()).equals(walk.subList(0, walk.size() - period))) {
      period++;
    }
    return new Loop(
        graph.stop(walk.get(0).from()).state(), DecisionGraph.choices(walk.subList(0, period)));
  }
}
