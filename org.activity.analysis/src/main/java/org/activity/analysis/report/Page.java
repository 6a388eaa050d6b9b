package org.activity.analysis.report;

import org.activity.analysis.timing.Analysis;
import org.activity.analysis.timing.Choice;
import java.util.Comparator;
import org.activity.runtime.internal.text.Durations;
import org.activity.analysis.timing.Focus;
import org.activity.analysis.picture.Ink;
import org.activity.runtime.internal.text.Json;
import org.activity.analysis.picture.Legend;
import java.util.List;
import org.activity.runtime.internal.spec.ModelHash;
import java.util.Optional;
import org.activity.analysis.timing.Sentences;
import org.activity.runtime.internal.spec.Specification;
import java.util.stream.Stream;
import java.util.function.UnaryOperator;
import org.activity.analysis.timing.Utilisation;
import org.activity.runtime.internal.text.Words;
import org.activity.analysis.report.Report.Figure;

/** The report's page: words first, then the chart, the tables and the model's graphs. */
final class Page {
  private static final int MOST_KEYS = 32;
  private static final int MOST_ROWS = 100;

  private final Report report;
  private final UnaryOperator<String> comments;
  private final Analysis analysis;
  private final Specification specification;
  private final Html html = new Html();
  private final Optional<RunSection> run;

  Page(Report report, UnaryOperator<String> comments) {
    this.report = report;
    this.comments = comments;
    this.analysis = report.analysis;
    this.specification = analysis.specification();
    this.run = report.run.map(recorded -> new RunSection(report, recorded, html));
  }

  String html() {
    String script = Assets.script();
    html.element("html", () -> {
      html.element("head", () -> head(script));
      html.element("body", () -> {
        html.element("header", this::header).element("main", this::sections);
        html.data("chart-data", ChartData.of(report.chart));
        html.data("exports", new Json().put(Report.CSV, Csv.of(report.chart)).put(Report.TRACE_EVENTS, TraceEvents.of(report.chart)));
        html.code("script", script);
      });
    }, "lang", "en");
    return "<!doctype html>\n" + html;
  }

  static void figure(Html html, String title, String caption, Figure figure) {
    html.element("figure", () -> {
      html.element("figcaption", () -> {
        html.element("h3", title).element("button", "SVG", "data-svg", figure.file(), "title", "Save this picture");
        if (!caption.isEmpty()) {
          html.element("p", caption);
        }
      });
      html.element("div", () -> html.picture(figure.picture()), "class", "picture", "data-file", figure.file());
    });
  }

  static void headings(Html html, String... headings) {
    html.element("tr", () -> Stream.of(headings).forEach(heading -> html.element("th", heading)));
  }

  private void head(String script) {
    html.open("meta", "charset", "utf-8")
        .open("meta", "http-equiv", "Content-Security-Policy", "content", Assets.policy(script))
        .open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .element("title", specification.name() + (run.isPresent() ? ": report on a run" : ": timing report"))
        .code("style", Assets.style());
  }

  private void header() {
    html.element("button", "Light / dark", "id", "theme");
    html.element("p", run.isPresent() ? "Report on a run" : "Timing report", "class", "kicker");
    html.element("h1", specification.name());
    html.element("p", "Model hash " + ModelHash.of(specification) + run.map(section -> " · " + section.settings()).orElse(""), "class", "quiet");
  }

  private void sections() {
    run.ifPresent(section -> html.element("section", section::story, "id", "run"));
    html.element("section", this::summary, "id", "summary");
    html.element("section", this::chart, "id", "gantt");
    run.ifPresent(section -> html.element("section", () -> {
      html.element("h2", "Keeping time");
      section.violations();
      section.delays();
    }, "id", "timing"));
    analysis.focus().ifPresent(focus -> html.element("section", () -> utilisation(focus), "id", "resources"));
    html.element("section", this::model, "id", "model");
  }

  private void summary() {
    Sentences sentences = new Sentences(analysis);
    html.element("h2", "What the model promises");
    Stream.of(Stream.of(sentences.makespan()), sentences.cycleTime().stream(), sentences.bottleneck().stream(),
            sentences.windows().stream().limit(MOST_KEYS), analysis.runAheads().stream().map(sentences::runAhead), analysis.notEstablished().stream())
        .flatMap(part -> part)
        .forEach(sentence -> html.element("p", sentence));
  }

  private void chart() {
    html.element("h2", run.isPresent() ? "The run against its specification" : "Gantt chart");
    if (run.isEmpty()) {
      analysis.focus().ifPresent(focus -> html.element("p", caption(focus), "class", "quiet"));
    }
    report.windowNote().ifPresent(note -> html.element("p", note, "class", "note", "id", "window"));
    html.element("div", () -> {
      html.element("div", this::tools, "class", "tools");
      html.element("div", () -> html.element("div", () -> html.element("canvas", "", "tabindex", "0", "role", "img",
          "aria-label", "Gantt chart. Arrow keys pan, plus and minus zoom. The CSV export has its contents."), "id", "rows"), "id", "view");
      html.element("div", this::keys, "class", "keys");
      html.element("div", () -> html.picture(Legend.signs(report.chart, Report.WIDTH)), "class", "picture");
      html.element("p", "Drag to pan. Ctrl and the wheel, or a double click, zoom. Click a bar for its details and all its dependencies.",
          "id", "details", "aria-live", "polite");
      html.element("div", "", "id", "tip", "hidden", "");
    }, "id", "live");
    html.element("div", () -> html.picture(report.gantt.picture().withoutTips()), "id", "still", "class", "picture", "data-file", report.gantt.file());
  }

  private String caption(Focus focus) {
    List<Choice> choices = focus.behavior().choices();
    return "Specified times " + focus.reason().phrase() + ": " + Durations.exact(focus.behavior().endNs())
        + (choices.isEmpty() ? "." : ", with " + Words.list(choices.stream().map(choice -> choice.nameIn(specification)).toList(), "and") + ".");
  }

  private void tools() {
    html.open("input", "id", "search", "type", "search", "placeholder", "Find a node, action or outcome", "aria-label", "Find; Enter goes to the next");
    html.element("output", "", "id", "found");
    html.element("button", "−", "id", "zoom-out", "aria-label", "Zoom out").element("button", "+", "id", "zoom-in", "aria-label", "Zoom in").element("button", "Fit", "id", "fit");
    html.element("label", () -> html.open("input", "type", "checkbox", "id", "links", "checked", "").text("Dependencies"));
    html.element("label", () -> html.open("input", "type", "checkbox", "id", "critical").text("Critical path only"));
    html.element("output", "", "id", "range");
    html.element("button", "SVG", "data-svg", report.gantt.file()).element("button", "CSV", "data-export", Report.CSV).element("button", "Perfetto", "data-export", Report.TRACE_EVENTS);
  }

  private void keys() {
    if (report.chart.activities().size() > MOST_KEYS) {
      return;
    }
    for (int activity : report.chart.activities()) {
      html.element("button", specification.activities().get(activity).name(), "data-activity", String.valueOf(activity),
          "aria-pressed", "false", "style", "--swatch:" + Ink.css(Ink.ofActivity(activity).light()));
    }
  }

  private void utilisation(Focus focus) {
    long makespanNs = focus.behavior().endNs();
    html.element("h2", "Resources");
    html.element("p", "Of the specified " + Durations.exact(makespanNs) + " " + focus.reason().phrase()
        + ", the share in which one of a resource's actions runs (solid), and in which an activity holds it (outline)."
        + (focus.utilisation().size() > MOST_ROWS ? " These are the " + MOST_ROWS + " busiest." : ""), "class", "quiet");
    html.element("table", () -> {
      headings(html, "Resource", "Busy", "Held", "");
      focus.utilisation().stream().sorted(Comparator.comparingLong(Utilisation::busyNs).reversed()).limit(MOST_ROWS).forEach(use -> {
        String busy = Sentences.percent(use.busyNs(), makespanNs);
        String held = Sentences.percent(use.heldNs(), makespanNs);
        html.element("tr", () -> html.element("td", use.resource()).element("td", busy).element("td", held)
            .element("td", () -> html.element("div", "", "class", "meter", "style", "--busy:" + busy + ";--held:" + held), "class", "wide"));
      });
    });
  }

  private void model() {
    html.element("h2", "The model");
    if (!comments.apply("model").isEmpty()) {
      html.element("p", comments.apply("model"));
    }
    html.element("div", () -> {
      figure(html, report.automaton.picture().title(), comments.apply("automaton"), report.automaton);
      for (int i = 0; i < report.activities.size(); i++) {
        String name = specification.activities().get(i).name();
        figure(html, name, comments.apply("activity " + name), report.activities.get(i));
      }
    }, "class", "cards");
    if (report.activities.size() < specification.activities().size()) {
      html.element("p", "Only the first " + Words.number(report.activities.size()) + " of " + Words.number(specification.activities().size())
          + " activities are drawn.", "class", "note");
    }
  }
}
