package org.activity.dsl.validation;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;
import org.activity.dsl.activity.ActivityPackage;
import org.activity.dsl.activity.Count;
import org.activity.dsl.activity.Named;
import org.activity.dsl.activity.RequirementDecl;
import org.activity.dsl.activity.StateDecl;
import org.activity.dsl.activity.TransitionDecl;
import org.activity.dsl.diagnostics.Code;
import org.activity.dsl.diagnostics.Limit;
import org.activity.dsl.diagnostics.Span;
import org.activity.dsl.source.ModelFiles;
import org.activity.dsl.source.Spans;
import org.activity.dsl.syntax.Kinds;

/** A requirement has one initial state, and no state of it has two transitions with one label. */
final class RequirementRules {
  private RequirementRules() {}

  static void check(RequirementDecl requirement, Report report) {
    if (requirement.getCount() != null) {
      checkCount(requirement.getCount(), report);
      return;
    }
    int before = report.errors();
    StateGraph states = new StateGraph(requirement);
    AutomatonRules.oneInitialState(states, report);
    for (StateDecl state : requirement.getStates()) {
      Set<Named> labels = new HashSet<>();
      for (TransitionDecl transition : state.getTransitions()) {
        if (hasOneClause(transition, report) && !labels.add(label(transition))) {
          report.add(
              Code.NONDETERMINISTIC,
              Spans.of(transition),
              Kinds.namedFirst(state)
                  + " has two transitions that start with "
                  + Kinds.named(label(transition))
                  + ". Keep one, and offer the choice in the state that it leads to.");
        }
      }
    }
    if (report.errors() == before
        && ModelFiles.of(requirement).root().declarations().contains(requirement)) {
      UsageRules.unreachable(states, report);
    }
  }

  private static void checkCount(Count count, Report report) {
    Span number = Spans.of(count, ActivityPackage.Literals.COUNT__TIMES);
    if (count.getTimes().contains(".")) {
      report.add(Code.SYNTAX, number, "A count is a whole number, not " + count.getTimes() + ".");
    } else if (new BigInteger(count.getTimes()).compareTo(BigInteger.valueOf(Limit.COUNT.most()))
        > 0) {
      report.add(Limit.COUNT.passedAt(number));
    }
  }

  private static boolean hasOneClause(TransitionDecl transition, Report report) {
    boolean on = transition.getEvent() != null;
    boolean runs = !transition.getActivities().isEmpty();
    if (on == runs) {
      report.add(
          Code.SYNTAX,
          Spans.of(transition),
          on
              ? "A transition of a requirement has 'on' or 'do', not both, since other activities"
                  + " may come between them. Put a state between the two."
              : "A transition of a requirement needs 'on' or 'do'. Add one, or give this state the"
                  + " transitions of its target.");
    }
    return on != runs;
  }

  private static Named label(TransitionDecl transition) {
    return transition.getEvent() == null
        ? transition.getActivities().get(0).getActivity()
        : transition.getOutcome();
  }
}
