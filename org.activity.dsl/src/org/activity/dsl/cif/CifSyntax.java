package org.activity.dsl.cif;

import java.util.List;
import org.activity.dsl.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/** A plain CIF file as it is written. Names are spans, so that a message can point at them. */
record CifSyntax(List<EventSyntax> events, List<AutomatonSyntax> automata) {
  record EventSyntax(Span name, boolean controllable) {}

  /** An automaton, whose alphabet is null if it is left to the edges. */
  record AutomatonSyntax(
      Span name,
      boolean plant,
      List<EventSyntax> events,
      @Nullable List<Span> alphabet,
      List<LocationSyntax> locations) {}

  /** A location, which stands at its name or, if it has none, at its keyword. */
  record LocationSyntax(
      Span at, boolean named, boolean initial, boolean marked, List<EdgeSyntax> edges) {}

  /** An edge, whose target is null if it stays in its location. */
  record EdgeSyntax(List<Span> events, @Nullable Span target) {}
}
