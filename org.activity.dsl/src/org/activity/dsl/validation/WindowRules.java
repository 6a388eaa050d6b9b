package org.activity.dsl.validation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.activity.dsl.activity.ActivityDecl;
import org.activity.dsl.activity.ActivityRef;
import org.activity.dsl.activity.AnchorRef;
import org.activity.dsl.activity.ClaimNode;
import org.activity.dsl.activity.ReleaseNode;
import org.activity.dsl.activity.StateDecl;
import org.activity.dsl.activity.TransitionDecl;
import org.activity.dsl.diagnostics.Code;
import org.activity.dsl.diagnostics.Diagnostic;
import org.activity.dsl.graph.Reachability;
import org.activity.dsl.source.Spans;
import org.jspecify.annotations.Nullable;

/** Each instance of a node with a window has an anchor of its own. */
final class WindowRules {
  /** One place in a {@code do} list. */
  private record Place(TransitionDecl transition, int index) {}

  private final StateGraph states;
  private final Map<ActivityDecl, List<Place>> places = new HashMap<>();
  private final Map<StateDecl, List<TransitionDecl>> incoming;

  private WindowRules(StateGraph states) {
    this.states = states;
    List<TransitionDecl> transitions = states.reachableTransitions();
    this.incoming = transitions.stream().collect(groupingBy(TransitionDecl::getTarget));
    for (TransitionDecl transition : transitions) {
      for (int i = 0; i < transition.getActivities().size(); i++) {
        places
            .computeIfAbsent(
                transition.getActivities().get(i).getActivity(), unused -> new ArrayList<>())
            .add(new Place(transition, i));
      }
    }
  }

  /** What can be told from an activity alone. */
  static void checkAnchors(Collection<ActivityGraph> graphs, Report report) {
    Set<AnchorRef> reported = new HashSet<>();
    for (ActivityGraph graph : graphs) {
      Set<TimedNode> beforeAnchor = nodesBeforeTheirAnchor(graph);
      for (TimedNode node : TimedNode.allIn(graph.activity())) {
        AnchorRef after = node.after();
        if (after == null) {
          warnIfOpening(graph, node, report);
          continue;
        }
        boolean instant =
            after.getNode() instanceof ClaimNode || after.getNode() instanceof ReleaseNode;
        if ((instant || beforeAnchor.contains(node)) && reported.add(after)) {
          report.add(
              Code.WINDOW_ANCHOR,
              Spans.of(after),
              "The window of '"
                  + node
                  + "' cannot count from '"
                  + TimedNode.qualifiedName(after.getNode())
                  + "', which "
                  + (instant
                      ? "sets nothing in motion. Name an action or an emission."
                      : "does not start before it. Name an earlier node."));
        }
      }
    }
  }

  /** On every path, the anchor's activity runs before each run of the window's activity. */
  static void checkPaths(StateGraph states, Report report) {
    Map<Alternation.Pair, TimedNode> windows = new LinkedHashMap<>();
    for (ActivityDecl activity : states.activitiesRun()) {
      for (TimedNode node : TimedNode.allIn(activity)) {
        AnchorRef after = node.after();
        if (after != null
            && TimedNode.of(after.getNode()).isPresent()
            && !after.getActivity().equals(activity)) {
          windows.putIfAbsent(new Alternation.Pair(after.getActivity(), activity), node);
        }
      }
    }
    List<Alternation.Pair> broken =
        windows.isEmpty()
            ? List.of()
            : new Alternation(states).broken(List.copyOf(windows.keySet()));
    if (broken.isEmpty()) {
      return;
    }
    WindowRules rules = new WindowRules(states);
    for (Alternation.Pair pair : broken) {
      TimedNode node = requireNonNull(windows.get(pair));
      rules.search(node, pair.then(), requireNonNull(node.after())).ifPresent(report::add);
    }
  }

  private static Set<TimedNode> nodesBeforeTheirAnchor(ActivityGraph graph) {
    Map<Reachability.Pair, TimedNode> suspects = new HashMap<>();
    for (TimedNode node : TimedNode.allIn(graph.activity())) {
      AnchorRef after = node.after();
      if (after != null && graph.activity().equals(after.getNode().eContainer())) {
        suspects.put(
            new Reachability.Pair(
                graph.vertex(node.node()).index(), graph.vertex(after.getNode()).index()),
            node);
      }
    }
    if (!suspects.isEmpty()) {
      new Reachability(graph.dependencies())
          .unconnected(List.copyOf(suspects.keySet()))
          .forEach(suspects::remove);
    }
    return new HashSet<>(suspects.values());
  }

  private static void warnIfOpening(ActivityGraph graph, TimedNode node, Report report) {
    if (node.within() != null
        && IntStream.of(graph.dependencies().predecessors(graph.vertex(node.node()).index()))
            .noneMatch(p -> graph.vertices().get(p).kind().isTimed())) {
      report.add(
          Code.WINDOW_UNANCHORED,
          node.own().getWithin() == null
              ? Spans.name(node.node())
              : Spans.of(node.own().getWithin()),
          "Node '"
              + node
              + "' opens its activity, so no earlier pause counts against its window. Add 'after'"
              + " with the node that sets the piece moving.");
    }
  }

  /** Finds the path for a message: back from a run of the activity, without meeting the anchor. */
  private Optional<Diagnostic> search(TimedNode node, ActivityDecl activity, AnchorRef after) {
    Set<StateDecl> seen = new HashSet<>();
    for (Place run : places.getOrDefault(activity, List.of())) {
      Map<TransitionDecl, TransitionDecl> next = new HashMap<>();
      Deque<Place> open = new ArrayDeque<>(List.of(run));
      while (!open.isEmpty()) {
        Place place = open.remove();
        StateDecl source = (StateDecl) place.transition.eContainer();
        ActivityDecl met = lastBefore(place, activity, after.getActivity());
        if (activity.equals(met) || (met == null && source.isInitial())) {
          return Optional.of(explain(node, after, run, met != null, pathFrom(place, run, next)));
        }
        if (met == null && seen.add(source)) {
          for (TransitionDecl earlier : incoming.getOrDefault(source, List.of())) {
            next.put(earlier, place.transition);
            open.add(new Place(earlier, earlier.getActivities().size()));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static @Nullable ActivityDecl lastBefore(
      Place place, ActivityDecl one, ActivityDecl other) {
    for (int i = place.index - 1; i >= 0; i--) {
      ActivityDecl activity = place.transition.getActivities().get(i).getActivity();
      if (activity.equals(one) || activity.equals(other)) {
        return activity;
      }
    }
    return null;
  }

  private List<TransitionDecl> pathFrom(
      Place place, Place run, Map<TransitionDecl, TransitionDecl> next) {
    List<TransitionDecl> path = states.pathTo(states.source(place.transition));
    path.add(place.transition);
    if (!place.equals(run)) {
      do {
        path.add(requireNonNull(next.get(path.get(path.size() - 1))));
      } while (!path.get(path.size() - 1).equals(run.transition));
    }
    return path;
  }

  private static Diagnostic explain(
      TimedNode node, AnchorRef after, Place run, boolean again, List<TransitionDecl> path) {
    ActivityRef written = run.transition.getActivities().get(run.index);
    return new Diagnostic(
        Code.WINDOW_ANCHOR,
        Spans.of(written),
        "The window of '"
            + node
            + "' counts from '"
            + TimedNode.qualifiedName(after.getNode())
            + "', which has not run since "
            + (again ? "'" + node + "' last ran" : "the start")
            + " on the path "
            + Paths.through(path)
            + ". Run '"
            + after.getActivity().getName()
            + "' before each '"
            + written.getActivity().getName()
            + "'.");
  }
}
