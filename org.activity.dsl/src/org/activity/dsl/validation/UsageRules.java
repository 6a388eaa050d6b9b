package org.activity.dsl.validation;

import java.util.BitSet;
import org.activity.dsl.activity.ActivityDecl;
import org.activity.dsl.activity.Declaration;
import org.activity.dsl.activity.DeviceDecl;
import org.activity.dsl.activity.EventDecl;
import org.activity.dsl.activity.Named;
import org.activity.dsl.activity.PeripheralDecl;
import org.activity.dsl.activity.ResourceDecl;
import org.activity.dsl.activity.StateDecl;
import org.activity.dsl.activity.StateMachine;
import org.activity.dsl.diagnostics.Code;
import org.activity.dsl.scoping.Namespace;
import org.activity.dsl.source.ModelFiles;
import org.activity.dsl.source.Spans;
import org.activity.dsl.syntax.Kinds;

/** Warns of what has no effect. Imported files are libraries, which may offer more than is used. */
final class UsageRules {
  private UsageRules() {}

  static void check(StateGraph states, References references, Report report) {
    unreachable(states, report);
    for (Declaration declaration : ModelFiles.of(states.automaton()).root().declarations()) {
      if (declaration instanceof Named named
          && !(declaration instanceof StateMachine || declaration instanceof DeviceDecl)) {
        unused(named, references, report);
      }
    }
  }

  /** One message for each state that is cut off, and none for the states behind it. */
  static void unreachable(StateGraph states, Report report) {
    BitSet settled = new BitSet();
    states.fromInitial().nearestFirst().forEach(settled::set);
    for (int cutOff : states.graph().rootsOutside(settled)) {
      StateDecl state = states.state(cutOff);
      report.add(
          Code.UNREACHABLE,
          Spans.name(state),
          "No path from the initial state leads to '"
              + state.getName()
              + "'. Add a transition to it, or remove it.");
    }
  }

  private static void unused(Named thing, References references, Report report) {
    if (!references.isReferredTo(thing)) {
      String verb =
          thing instanceof ActivityDecl ? "run" : thing instanceof EventDecl ? "emitted" : "used";
      report.add(
          Code.UNUSED,
          Spans.name(thing),
          Kinds.namedFirst(thing)
              + " is never "
              + verb
              + ". Remove it, or move it to an imported file.");
    } else if (thing instanceof ResourceDecl || thing instanceof PeripheralDecl) {
      Namespace.membersOf(thing).forEach(member -> unused(member, references, report));
    }
  }
}
