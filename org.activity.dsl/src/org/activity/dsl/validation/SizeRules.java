package org.activity.dsl.validation;

import java.util.List;
import org.activity.dsl.activity.ActivityDecl;
import org.activity.dsl.activity.DeviceDecl;
import org.activity.dsl.activity.EventBind;
import org.activity.dsl.activity.EventDecl;
import org.activity.dsl.activity.Named;
import org.activity.dsl.activity.SignalDecl;
import org.activity.dsl.activity.StateMachine;
import org.activity.dsl.activity.TransitionDecl;
import org.activity.dsl.diagnostics.Limit;
import org.activity.dsl.graph.Graph;
import org.activity.dsl.graph.TopologicalOrder;
import org.activity.dsl.source.ModelFiles;
import org.activity.dsl.source.Spans;
import org.eclipse.emf.ecore.EObject;

/** The limits that need a syntax tree. */
final class SizeRules {
  private SizeRules() {}

  static void check(ModelFiles files, Report report) {
    count(files.actions(), Limit.ACTIONS, report);
    count(files.all(EventDecl.class), Limit.EVENTS, report);
    files.all(EventDecl.class).forEach(event -> count(event.getOutcomes(), Limit.OUTCOMES, report));
    count(
        files.all(StateMachine.class).stream()
            .flatMap(automaton -> automaton.getStates().stream())
            .toList(),
        Limit.STATES,
        report);
    List<DeviceDecl> devices = files.all(DeviceDecl.class);
    List<SignalDecl> signals =
        devices.stream().flatMap(device -> device.getSignals().stream()).toList();
    count(devices, Limit.DEVICES, report);
    count(signals, Limit.SIGNALS, report);
    signals.forEach(signal -> count(signal.getArguments(), Limit.ARGUMENTS, report));
    files
        .all(EventBind.class)
        .forEach(bind -> count(bind.getReading().getCases(), Limit.CASES, report));
    long dependencies = 0;
    for (ActivityDecl activity : files.all(ActivityDecl.class)) {
      dependencies += ActivityGraph.countDependencies(activity);
      if (dependencies > Limit.DEPENDENCIES.most()) {
        report.add(Limit.DEPENDENCIES.passedAt(Spans.name(activity)));
        return;
      }
    }
  }

  /** The engine holds a whole decision path at once. Needs a valid automaton. */
  static void checkDecisionPaths(StateGraph states, Report report) {
    long[] ahead = new long[states.size()];
    Graph.Builder undecided = new Graph.Builder(states.size());
    states
        .transitions()
        .filter(t -> t.getEvent() == null)
        .forEach(t -> undecided.add(states.target(t), states.source(t)));
    for (int state : TopologicalOrder.of(undecided.build())) {
      states.state(state).getTransitions().stream()
          .filter(transition -> transition.getEvent() == null)
          .forEach(
              transition -> ahead[state] = nodes(transition) + ahead[states.target(transition)]);
    }
    states
        .transitions()
        .filter(
            transition ->
                nodes(transition) + ahead[states.target(transition)] > Limit.DECISION_PATH.most())
        .findFirst()
        .ifPresent(
            transition -> report.add(Limit.DECISION_PATH.passedAt(Spans.opening(transition))));
  }

  private static long nodes(TransitionDecl transition) {
    return transition.getActivities().stream()
        .mapToLong(run -> run.getActivity().getNodes().size())
        .sum();
  }

  private static void count(List<? extends EObject> things, Limit limit, Report report) {
    if (things.size() > limit.most()) {
      EObject extra = things.get(limit.most());
      report.add(
          limit.passedAt(extra instanceof Named named ? Spans.name(named) : Spans.of(extra)));
    }
  }
}
