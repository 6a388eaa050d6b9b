package org.activity.benchmarks.harness;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * Cumulative distributions of lateness as SVG. Each curve has its own colour and its own dashes.
 */
public final class Plot {
  private static final List<String> DECADES =
      List.of("10 ns", "100 ns", "1 µs", "10 µs", "100 µs", "1 ms", "10 ms");
  private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#7a4fa3", "#555555");
  private static final List<String> DASHES = List.of("none", "8 4", "8 3 2 3", "2 3");
  private static final int LEFT = 60;
  private static final int WIDTH = 660;
  private static final int TOP = 64;
  private static final int HEIGHT = 240;

  private final StringBuilder svg = new StringBuilder();
  private int curves;

  public Plot(String title) {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='760' height='356' viewBox='0 0 760 356'"
            + " font-family='sans-serif' font-size='12' fill='#222'>");
    add("<rect width='760' height='356' fill='white'/>");
    add("<text x='%d' y='24' font-size='14' font-weight='bold'>%s</text>", LEFT, title);
    for (int i = 0; i < DECADES.size(); i++) {
      double x = x(Math.pow(10, i + 1.0));
      add("<path d='M%.1f %dv%d' stroke='#ddd'/>", x, TOP, HEIGHT);
      add(
          "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
          x, TOP + HEIGHT + 18, DECADES.get(i));
    }
    for (int percent = 0; percent <= 100; percent += 25) {
      add("<path d='M%d %.1fh%d' stroke='#ddd'/>", LEFT, y(percent), WIDTH);
      add("<text x='%d' y='%.1f' text-anchor='end'>%d%%</text>", LEFT - 8, y(percent) + 4, percent);
    }
    add(
        "<text x='%d' y='344' text-anchor='middle'>The share of starts that were at most this"
            + " late</text>",
        LEFT + WIDTH / 2);
  }

  public Plot curve(String name, Samples lateness) {
    StringJoiner points = new StringJoiner(" ");
    for (int step = 0; step <= 400; step++) {
      points.add(
          String.format(
              Locale.ROOT,
              "%.1f,%.1f",
              x((double) lateness.percentile(step / 4.0)),
              y(step / 4.0)));
    }
    String stroke =
        "fill='none' stroke-width='2' stroke='"
            + COLOURS.get(curves)
            + "' stroke-dasharray='"
            + DASHES.get(curves)
            + "'";
    int legend = LEFT + 140 * curves++;
    add("<polyline %s points='%s'/>", stroke, points);
    add("<path %s d='M%d 44h28'/><text x='%d' y='48'>%s</text>", stroke, legend, legend + 34, name);
    return this;
  }

  public Plot point(String name, long ns, double percent) {
    double x = x((double) ns);
    add(
        "<circle cx='%.1f' cy='%.1f' r='4' fill='#d55e00'/><text x='%.1f' y='%.1f'"
            + " text-anchor='middle'>%s</text>",
        x, y(percent), x, y(percent) + 20, name);
    return this;
  }

  public void write(String name) throws IOException {
    System.out.println(
        "\nThe plot is " + Files.writeString(Bench.result(name), svg + "</svg>\n") + ".");
  }

  private static double x(double ns) {
    int decades = DECADES.size() - 1;
    return LEFT + WIDTH * Math.min(decades, Math.log10(Math.max(10, ns)) - 1) / decades;
  }

  private static double y(double percent) {
    return TOP + HEIGHT * (1 - percent / 100);
  }

  @FormatMethod
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
