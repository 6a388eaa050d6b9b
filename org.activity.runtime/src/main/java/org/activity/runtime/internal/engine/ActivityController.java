package org.activity.runtime.internal.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.activity.runtime.internal.spec.Activity;
import org.activity.runtime.internal.spec.Node;
import org.activity.runtime.internal.spec.Specification;
import org.activity.runtime.internal.spec.State;
import org.activity.runtime.internal.spec.TimeLine;

/**
 * The paper's AC: sequences activities, gives each node its start and completion time, and keeps
 * emissions until their outcome is processed.
 */
final class ActivityController {
  private final Specification specification;
  private final ActionController actions;
  private final Windows windows;
  private final TimeLine timeLine;
  private final List<Queue<NodeInstance>> waitingEmissions = new ArrayList<>();
  private long step;

  ActivityController(Specification specification, ActionController actions, Windows windows) {
    this.specification = specification;
    this.actions = actions;
    this.windows = windows;
    this.timeLine = new TimeLine(specification);
    specification.events().forEach(event -> waitingEmissions.add(new ArrayDeque<>()));
  }

  /** Sequences the activities of a decision path, and hands their nodes down. */
  void sequence(List<Integer> activities) {
    for (int index : activities) {
      Activity activity = specification.activities().get(index);
      ActivityInstance instance =
          new ActivityInstance(step++, index, activity, timeLine.append(activity));
      for (NodeInstance node : instance.nodes) {
        if (node.node().kind() == Node.Kind.EMIT) {
          waitingEmissions.get(node.node().subject()).add(node);
        }
      }
      actions.accept(instance);
    }
    windows.forgetForecast();
  }

  /** Processes the event's oldest emission and returns its outcome, or NONE if it has none yet. */
  int processOutcome(int event) {
    Queue<NodeInstance> waiting = waitingEmissions.get(event);
    if (!waiting.element().completed) {
      return Specification.NONE;
    }
    NodeInstance emission = waiting.remove();
    timeLine.process(event);
    actions.processed(emission);
    return emission.outcome;
  }

  /** Has the windows behind a waiting decision watched too, if the run is behind time. */
  void forecastWindows(State decision) {
    if (windows.needsForecast(actions.hasOverdueNodes())) {
      windows.forecast(decision, timeLine, step);
    }
  }
}
