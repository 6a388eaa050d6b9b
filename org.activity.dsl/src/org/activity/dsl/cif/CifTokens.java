package org.activity.dsl.cif;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.activity.dsl.diagnostics.Code;
import org.activity.dsl.diagnostics.Diagnostic;
import org.activity.dsl.diagnostics.SourceText;
import org.activity.dsl.diagnostics.Span;

/** The tokens of a CIF file, one at a time. A dotted name is one token, as it is in CIF. */
final class CifTokens {
  /** The first mistake, which ends the reading. */
  static final class Mistake extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final transient Diagnostic diagnostic;

    Mistake(Diagnostic diagnostic) {
      this.diagnostic = diagnostic;
    }

    Diagnostic diagnostic() {
      return diagnostic;
    }
  }

  private static final Pattern GAP =
      Pattern.compile("[\\h\\v\\u001A\\u200B\\uFEFF]++|//[^\\r\\n]*+");
  private static final Pattern TOKEN =
      Pattern.compile("[.^]?[$\\p{L}\\p{M}\\w][$\\p{L}\\p{M}\\w.]*+|(?s).");

  private final SourceText source;
  private final Matcher matcher;
  private Span current;

  CifTokens(SourceText source) {
    this.source = source;
    this.matcher = TOKEN.matcher(source.content());
    this.current = tokenFrom(0);
  }

  /** The token that is next; empty at the end of the file. */
  Span peek() {
    return current;
  }

  Span peekSecond() {
    return tokenFrom(current.end());
  }

  boolean isAt(String text) {
    return current.text().equals(text);
  }

  Span take() {
    Span taken = current;
    current = peekSecond();
    return taken;
  }

  boolean takeIf(String text) {
    boolean there = isAt(text);
    if (there) {
      take();
    }
    return there;
  }

  private Span tokenFrom(int from) {
    String content = source.content();
    int at = from;
    while (at < content.length()) {
      if (content.startsWith("/*", at)) {
        int end = content.indexOf("*/", at + 2);
        if (end < 0) {
          throw new Mistake(
              new Diagnostic(
                  Code.SYNTAX, source.span(at, at + 2), "This comment never ends. Add '*/'."));
        }
        at = end + 2;
      } else if (matches(GAP, at)) {
        at = matcher.end();
      } else if (matches(TOKEN, at)) {
        return source.span(at, matcher.end());
      }
    }
    return source.span(at, at);
  }

  private boolean matches(Pattern pattern, int at) {
    return matcher.usePattern(pattern).region(at, source.content().length()).lookingAt();
  }
}
