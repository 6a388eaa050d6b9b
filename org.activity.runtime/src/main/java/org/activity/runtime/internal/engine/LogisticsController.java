package org.activity.runtime.internal.engine;

import org.activity.runtime.internal.spec.Automaton;
import org.activity.runtime.internal.spec.DecisionPath;
import org.activity.runtime.internal.spec.Specification;
import org.activity.runtime.internal.spec.State;

/** The paper's LC: walks the automaton one decision path at a time. */
final class LogisticsController {
  private final Automaton automaton;
  private final ActivityController activities;
  private State state;

  LogisticsController(Automaton automaton, ActivityController activities) {
    this.automaton = automaton;
    this.activities = activities;
    this.state = automaton.states().get(automaton.initial());
  }

  /** Hands down the first decision path. */
  void begin() {
    follow(automaton.firstPath());
  }

  /** Hands down the next decision path if its outcome has come, and says whether it has. */
  boolean decide() {
    int outcome = state.isFinal() ? Specification.NONE : activities.processOutcome(state.event());
    if (outcome != Specification.NONE) {
      follow(automaton.pathAfter(state, outcome));
    }
    return outcome != Specification.NONE;
  }

  /** The decision state that is waiting, or the final state. */
  State state() {
    return state;
  }

  private void follow(DecisionPath path) {
    state = path.end();
    activities.sequence(path.activities());
  }
}
