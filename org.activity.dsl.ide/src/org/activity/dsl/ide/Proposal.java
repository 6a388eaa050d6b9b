package org.activity.dsl.ide;

import org.activity.dsl.diagnostics.Span;

/**
 * One way to go on at the cursor.
 *
 * @param kind "keyword", "unit", "template", "file", or the kind of a {@link Symbol}
 * @param text what replaces the span. In a template, <code>${name}</code> is a place to fill in and
 *     a tab is one level of indentation.
 */
public record Proposal(String label, String kind, Span replaced, String text) {
  public boolean isTemplate() {
    return kind.equals("template");
  }
}
