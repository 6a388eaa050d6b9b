package org.activity.dsl.diagnostics;

import java.util.Comparator;
import java.util.List;

/** Puts a text in the place of a span. */
public record Edit(Span span, String text) {
  /** The content after edits that do not overlap. */
  public static String apply(String content, List<Edit> edits) {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Edit edit :
        edits.stream().sorted(Comparator.comparingInt(e -> e.span.offset())).toList()) {
      result.append(content, copied, edit.span.offset()).append(edit.text);
      copied = edit.span.end();
    }
    return result.append(content, copied, content.length()).toString();
  }
}
