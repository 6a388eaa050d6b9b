package org.activity.dsl.diagnostics;

import java.util.regex.Pattern;

/** Shows a span in its line. */
final class Excerpt {
  private static final int CONTEXT = 100;
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}&&[^\\t]]");
  private static final Pattern WIDE =
      Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}\\uFF01-\\uFF60]");

  private Excerpt() {}

  /** Two more lines for a message; none if the line is blank. */
  static String of(Span span) {
    SourceText source = span.source();
    int lineStart = source.startOf(span.line());
    int lineEnd = Math.max(span.offset(), source.endOf(span.line()));
    int from = Math.max(lineStart, span.offset() - CONTEXT);
    int to = Math.min(lineEnd, span.offset() + CONTEXT);
    String before =
        (from > lineStart ? "..." : "") + printable(source.span(from, span.offset()).text());
    String rest = printable(source.span(span.offset(), to).text()) + (to < lineEnd ? "..." : "");
    if ((before + rest).isBlank()) {
      return "";
    }
    String marked = printable(source.span(span.offset(), Math.min(to, span.end())).text());
    String carets = "^".repeat(Math.max(1, blanked(marked).length()));
    return "\n  " + (before + rest).stripTrailing() + "\n  " + blanked(before) + carets;
  }

  /** Control characters in a model must not steer the terminal that shows it. */
  static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("?");
  }

  /** White space as wide as the text. */
  private static String blanked(String text) {
    return WIDE.matcher(text).replaceAll("  ").replaceAll("\\p{Mn}", "").replaceAll("[^\\t]", " ");
  }
}
