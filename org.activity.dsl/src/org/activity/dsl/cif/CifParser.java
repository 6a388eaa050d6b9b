package org.activity.dsl.cif;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.activity.dsl.cif.CifSyntax.AutomatonSyntax;
import org.activity.dsl.cif.CifSyntax.EdgeSyntax;
import org.activity.dsl.cif.CifSyntax.EventSyntax;
import org.activity.dsl.cif.CifSyntax.LocationSyntax;
import org.activity.dsl.diagnostics.Code;
import org.activity.dsl.diagnostics.Diagnostic;
import org.activity.dsl.diagnostics.SourceText;
import org.activity.dsl.diagnostics.Span;

/** Parses plain CIF by recursive descent. All the rest of CIF is refused by name, never skipped. */
final class CifParser {
  private final CifTokens tokens;

  private CifParser(SourceText source) {
    tokens = new CifTokens(source);
  }

  /**
   * Parses a file.
   *
   * @throws CifTokens.Mistake at the first thing that is not plain CIF
   */
  static CifSyntax parse(SourceText source) {
    return new CifParser(source).file();
  }

  private CifSyntax file() {
    List<EventSyntax> events = new ArrayList<>();
    List<AutomatonSyntax> automata = new ArrayList<>();
    while (!tokens.isAt("")) {
      if (isAtEvents()) {
        events.addAll(events());
      } else if (isAtKind()) {
        automata.add(automaton());
      } else if (CifWords.isIdentifier(tokens.peek().text())
          && tokens.peekSecond().text().equals(":")) {
        throw unsupported("A component instantiation", tokens.peek());
      } else {
        refusePredicate();
        throw unexpected("'controllable', 'uncontrollable', 'plant' or 'requirement'");
      }
    }
    return new CifSyntax(events, automata);
  }

  private List<EventSyntax> events() {
    boolean controllable = tokens.take().text().equals("controllable");
    tokens.takeIf("event");
    List<Span> names = list(() -> identifier("an event's name"));
    if (names.size() == 1
        && CifWords.isIdentifier(tokens.peek().text())
        && tokens.peek().line() == names.get(0).line()) {
      throw unsupported("A channel with the type", names.get(0));
    }
    expect(";", "',' or ';'");
    return names.stream().map(name -> new EventSyntax(name, controllable)).toList();
  }

  private AutomatonSyntax automaton() {
    Span kind = tokens.take();
    boolean certain = tokens.takeIf("automaton") || tokens.isAt("def");
    if (!certain && !tokens.peekSecond().text().equals(":") && looksLikeInvariant()) {
      throw unsupported("An invariant", kind);
    }
    Span name = identifier("the automaton's name");
    expect(":", "':'");
    List<EventSyntax> events = new ArrayList<>();
    List<Span> alphabet = null;
    while (!tokens.isAt("location")) {
      if (isAtEvents()) {
        events.addAll(events());
      } else if (alphabet == null && tokens.takeIf("alphabet")) {
        alphabet = tokens.isAt(";") ? List.of() : list(this::reference);
        expect(";", "',' or ';'");
      } else if (isAtKind() || tokens.peekSecond().text().matches("needs|disables")) {
        throw unsupported("An invariant", isAtKind() ? tokens.peek() : tokens.peekSecond());
      } else {
        refusePredicate();
        throw unexpected((alphabet == null ? "'alphabet', " : "") + "events or 'location'");
      }
    }
    List<LocationSyntax> locations = new ArrayList<>();
    while (tokens.isAt("location")) {
      locations.add(location());
    }
    if (isAtKind()) {
      // Either the next automaton after a missing 'end', or an invariant of the last location.
      Span next = tokens.take();
      throw tokens.isAt("automaton") || tokens.peekSecond().text().equals(":")
          ? mistake(next, "Expected 'end' of automaton '" + name.text() + "' before this.")
          : unsupported("An invariant", next);
    }
    expect("end", "'initial', 'marked', 'edge', 'location' or 'end'");
    return new AutomatonSyntax(name, kind.text().equals("plant"), events, alphabet, locations);
  }

  private LocationSyntax location() {
    Span keyword = tokens.take();
    boolean named = !tokens.isAt(":") && !tokens.isAt(";");
    Span at = named ? identifier("the location's name") : keyword;
    boolean initial = false;
    boolean marked = false;
    List<EdgeSyntax> edges = new ArrayList<>();
    if (!tokens.takeIf(";")) {
      expect(":", "':' or ';'");
      while (tokens.isAt("edge") || tokens.isAt("initial") || tokens.isAt("marked")) {
        if (tokens.isAt("edge")) {
          edges.add(edge());
        } else {
          Span flag = flag();
          initial |= flag.text().equals("initial");
          marked |= flag.text().equals("marked");
        }
      }
    }
    return new LocationSyntax(at, named, initial, marked, edges);
  }

  private Span flag() {
    Span flag = tokens.take();
    if (tokens.peek().text().matches("edge|initial|marked|location|end|")) {
      throw unexpected("';'");
    }
    if (!tokens.takeIf(";")) {
      throw unsupported("A predicate after", flag);
    }
    return flag;
  }

  private EdgeSyntax edge() {
    Span keyword = tokens.take();
    if (tokens.isAt(";") || tokens.isAt("goto")) {
      throw unsupported("An edge without an event, and so with tau,", keyword);
    }
    List<Span> events = list(this::reference);
    Span target = tokens.takeIf("goto") ? identifier("a location's name") : null;
    expect(";", target == null ? "',', 'goto' or ';'" : "';'");
    return new EdgeSyntax(events, target);
  }

  private List<Span> list(Supplier<Span> item) {
    List<Span> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (tokens.takeIf(","));
    return items;
  }

  private Span identifier(String what) {
    if (!CifWords.isIdentifier(tokens.peek().text())) {
      throw notAName(what);
    }
    return tokens.take();
  }

  private Span reference() {
    String[] parts = tokens.peek().text().replaceFirst("^[.^]", "").split("\\.", -1);
    if (!Stream.of(parts).allMatch(CifWords::isIdentifier)) {
      throw notAName("an event");
    }
    return tokens.take();
  }

  private void expect(String token, String choices) {
    if (!tokens.takeIf(token)) {
      throw unexpected(choices);
    }
  }

  private boolean isAtEvents() {
    return tokens.isAt("controllable") || tokens.isAt("uncontrollable");
  }

  private boolean isAtKind() {
    return tokens.isAt("plant") || tokens.isAt("requirement");
  }

  /** An automaton that lacks its colon goes on with one of these. */
  private boolean looksLikeInvariant() {
    return !tokens.peekSecond().text().matches("location|alphabet|(un)?controllable|\\{|");
  }

  private void refusePredicate() {
    if (tokens.isAt("initial") || tokens.isAt("marked")) {
      throw unsupported("A predicate outside a location", tokens.peek());
    }
  }

  private CifTokens.Mistake notAName(String what) {
    String text = tokens.peek().text();
    if (CifWords.isKeyword(text) && CifWords.unsupported(text).isEmpty()) {
      return mistake(
          tokens.peek(),
          "Expected "
              + what
              + ", but '"
              + text
              + "' is a keyword of CIF. As a name, it is written '$"
              + text
              + "'.");
    }
    if (text.chars().anyMatch(c -> c > '~')) {
      return mistake(
          tokens.peek(),
          "Expected "
              + what
              + ", not '"
              + text
              + "'. CIF's names have ASCII letters, digits and '_' only.");
    }
    return unexpected(what);
  }

  private CifTokens.Mistake unexpected(String choices) {
    Span found = tokens.peek();
    String seen = tokens.isAt("") ? "the end of the file" : "'" + found.text() + "'";
    return CifWords.unsupported(found.text())
        .map(construct -> unsupported(construct, found))
        .orElseGet(() -> mistake(found, "Expected " + choices + ", not " + seen + "."));
  }

  private static CifTokens.Mistake unsupported(String construct, Span at) {
    return mistake(
        at,
        construct
            + " ('"
            + at.text()
            + "') is not supported. Only plain CIF is read: controllable and uncontrollable"
            + " events, and plant and requirement automata without variables.");
  }

  private static CifTokens.Mistake mistake(Span at, String message) {
    return new CifTokens.Mistake(new Diagnostic(Code.SYNTAX, at, message));
  }
}
