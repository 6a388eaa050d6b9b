package org.activity.dsl.validation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.activity.dsl.activity.ActivityDecl;
import org.activity.dsl.activity.AutomatonDecl;
import org.activity.dsl.activity.ConstantDecl;
import org.activity.dsl.activity.Declaration;
import org.activity.dsl.activity.DeviceDecl;
import org.activity.dsl.activity.EventDecl;
import org.activity.dsl.activity.Named;
import org.activity.dsl.activity.PeripheralDecl;
import org.activity.dsl.activity.PlatformDecl;
import org.activity.dsl.activity.RequirementDecl;
import org.activity.dsl.activity.ResourceDecl;
import org.activity.dsl.activity.Use;
import org.activity.dsl.diagnostics.Code;
import org.activity.dsl.diagnostics.Span;
import org.activity.dsl.scoping.Namespace;
import org.activity.dsl.source.ModelFiles;
import org.activity.dsl.source.Spans;
import org.activity.dsl.syntax.Kinds;

/** A name is declared once in its name space; a model has one platform and one automaton. */
final class DuplicateRules {
  private final Report report;
  private final Set<Named> ambiguous = new HashSet<>();

  private DuplicateRules(Report report) {
    this.report = report;
  }

  /** Returns the declarations that share their name with another. */
  static Set<Named> check(ModelFiles files, Report report) {
    DuplicateRules rules = new DuplicateRules(report);
    rules.single(files.all(PlatformDecl.class), "platform");
    rules.single(files.all(AutomatonDecl.class), "automaton");
    rules.distinct(files.all(ConstantDecl.class));
    rules.distinct(files.all(ResourceDecl.class));
    rules.distinct(files.all(EventDecl.class));
    rules.distinct(files.all(ActivityDecl.class));
    rules.distinct(files.all(RequirementDecl.class));
    rules.distinct(files.all(DeviceDecl.class));
    files.all(AutomatonDecl.class).forEach(automaton -> rules.distinct(automaton.getStates()));
    files.all(ActivityDecl.class).forEach(rules::distinctUses);
    return rules.ambiguous;
  }

  private void single(List<? extends Declaration> declarations, String kind) {
    for (int i = 1; i < declarations.size(); i++) {
      Span span = Spans.opening(declarations.get(i));
      report.add(
          Code.DUPLICATE,
          span,
          "A model has one "
              + kind
              + ", imports included, and there is one on "
              + Spans.opening(declarations.get(0)).seenFrom(span)
              + " already. Remove one of them.");
    }
  }

  private void distinct(List<? extends Named> things) {
    Map<String, Named> seen = new HashMap<>();
    for (Named thing : things) {
      Named first = seen.putIfAbsent(thing.getName(), thing);
      if (first != null) {
        Span span = Spans.name(thing);
        report.add(
            Code.DUPLICATE,
            span,
            Kinds.namedFirst(thing)
                + " is already declared on "
                + Spans.name(first).seenFrom(span)
                + ". Rename or remove one of them.");
        ambiguous.add(first);
        ambiguous.add(thing);
      } else if (thing instanceof Declaration || thing instanceof PeripheralDecl) {
        distinct(Namespace.membersOf(thing));
      }
    }
  }

  private void distinctUses(ActivityDecl activity) {
    Set<ResourceDecl> used = new HashSet<>();
    for (Use use : activity.getUses()) {
      if (!use.getResource().eIsProxy() && !used.add(use.getResource())) {
        report.add(
            Code.DUPLICATE,
            Spans.of(use),
            Kinds.namedFirst(activity)
                + " already uses '"
                + use.getResource().getName()
                + "'. Name it once.");
      }
    }
  }
}
