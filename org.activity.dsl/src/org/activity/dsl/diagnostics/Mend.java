package org.activity.dsl.diagnostics;

/**
 * A change that removes a fault, in the file of its diagnostic. Editors offer it as a quick fix.
 */
public record Mend(String title, Edit edit) {
  public static Mend replace(Span span, String text) {
    return new Mend("Change to '" + text + "'", new Edit(span, text));
  }
}
