package org.activity.analysis.report;

import org.activity.runtime.internal.spec.Activity;
import org.activity.analysis.timing.Analysis;
import java.util.ArrayList;
import org.activity.analysis.picture.DelayPicture;
import org.activity.analysis.verify.Finding;
import org.activity.analysis.picture.Gantt;
import org.activity.analysis.picture.GanttPicture;
import org.activity.analysis.picture.GraphLayout;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.activity.analysis.picture.ModelGraphs;
import java.util.Optional;
import java.util.OptionalInt;
import org.activity.analysis.picture.Picture;
import java.util.Set;
import org.activity.runtime.internal.spec.Specification;
import java.util.stream.Stream;
import org.activity.analysis.picture.Stretch;
import org.activity.analysis.picture.Svg;
import org.activity.analysis.trace.TraceRecord;
import java.util.function.UnaryOperator;
import org.activity.runtime.internal.text.Words;
import org.activity.analysis.picture.Gantt.Span;

/** The contents of a report: its chart and pictures, as a page and as files to export. */
public final class Report {
  /** A picture, with the name of its file. */
  record Figure(String file, Picture picture) {}

  static final String CSV = "nodes.csv";
  static final String TRACE_EVENTS = "trace-events.json";
  static final int WIDTH = 1180;

  /** Laying this many nodes out takes some seconds. */
  private static final int MOST_GRAPH_NODES = 40_000;

  final Analysis analysis;
  final Stretch stretch;
  final Optional<RecordedRun> run;
  final Gantt chart;
  final Figure gantt;
  final Figure automaton;
  final Optional<Figure> closeUp;
  final Optional<Figure> delays;

  /** Of the first so many activities. */
  final List<Figure> activities = new ArrayList<>();

  private Report(Analysis analysis, Stretch stretch, Optional<RecordedRun> run) {
    Specification specification = analysis.specification();
    this.analysis = analysis;
    this.stretch = stretch;
    this.run = run;
    this.chart = run.map(recorded -> Gantt.of(stretch, recorded.verdict())).orElseGet(() -> Gantt.of(stretch));
    this.gantt = new Figure("gantt.svg", GanttPicture.draw(chart, chart.span(), WIDTH));
    this.automaton = new Figure("automaton.svg", GraphLayout.draw(ModelGraphs.automaton(specification)));
    this.closeUp = run.flatMap(RecordedRun::keyFinding).flatMap(this::around)
        .map(span -> new Figure("close-up.svg", GanttPicture.draw(chart, span, WIDTH)));
    this.delays = run.map(recorded -> new Figure("delays.svg", DelayPicture.draw(recorded.verdict().delays())));
    Set<String> taken = new HashSet<>();
    for (int i = 0, nodes = 0; i < specification.activities().size() && nodes < MOST_GRAPH_NODES; i++) {
      Activity activity = specification.activities().get(i);
      nodes += Math.min(1_000, activity.nodes().size() + 1);
      activities.add(new Figure(fileOf(activity.name(), i, taken), GraphLayout.draw(ModelGraphs.activity(specification, i))));
    }
  }

  /** A report on a stretch of the behaviour that the analysis looks into. */
  public static Report of(Analysis analysis, Stretch stretch) {
    return new Report(analysis, stretch, Optional.empty());
  }

  /** A report on a run. */
  public static Report of(Analysis analysis, RecordedRun run) {
    return new Report(analysis, run.stretch(), Optional.of(run));
  }

  /**
   * The page.
   *
   * @param comments gives the doc comment of "model", "automaton" or "activity Pick", or ""
   */
  public String html(UnaryOperator<String> comments) {
    return new Page(this, comments).html();
  }

  /** The text of each file to export, by its name. */
  public Map<String, String> exports() {
    Map<String, String> files = new LinkedHashMap<>();
    Stream.of(Stream.of(gantt, automaton), closeUp.stream(), delays.stream(), activities.stream())
        .flatMap(figures -> figures)
        .forEach(figure -> files.put(figure.file(), Svg.document(figure.picture())));
    files.put(CSV, Csv.of(chart));
    files.put(TRACE_EVENTS, TraceEvents.of(chart));
    return files;
  }

  /** Says which steps are drawn, if not all are. */
  public Optional<String> windowNote() {
    if (stretch.isWhole()) {
      return Optional.empty();
    }
    return Optional.of("The chart and the exports hold steps " + stretch.firstStep() + " to " + (stretch.firstStep() + stretch.steps() - 1)
        + ": " + Words.number(stretch.nodes()) + " of " + Words.count(stretch.allNodes(), "node") + ", in " + Words.count(stretch.allSteps(), "step")
        + ". Slack and the critical path are those of this window. --from-step N draws another.");
  }

  /** The time around a finding, with as much again as its node took on either side. */
  private Optional<Span> around(Finding finding) {
    TraceRecord.Place place = finding.place();
    OptionalInt bar = place == null ? OptionalInt.empty() : chart.barAt(place);
    if (bar.isEmpty()) {
      return Optional.empty();
    }
    Span extent = chart.bars().get(bar.getAsInt()).extent();
    long marginNs = Math.max(1_000_000, extent.lengthNs());
    return Optional.of(new Span(Math.max(chart.span().fromNs(), extent.fromNs() - marginNs), extent.toNs() + marginNs));
  }

  /** File systems limit a name's length, and some do not tell upper from lower case. */
  private static String fileOf(String activity, int index, Set<String> taken) {
    String name = activity.substring(0, activity.offsetByCodePoints(0, Math.min(50, activity.codePointCount(0, activity.length()))));
    return "activity-" + name + (taken.add(name.toLowerCase(Locale.ROOT)) ? "" : "-" + index) + ".svg";
  }
}
