package org.activity.dsl.diagnostics;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The text of a file, and its lines. Lines end in LF, CRLF or CR, and count from 1. */
public final class SourceText {
  private final Path path;
  private final String content;
  private final int[] lineStarts;

  /** A text that messages will name by this path. */
  public SourceText(Path path, String content) {
    this.path = path;
    this.content = content;
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int i = 0; i < content.length(); i++) {
      char c = content.charAt(i);
      if (c == '\n' || (c == '\r' && !content.startsWith("\n", i + 1))) {
        starts.add(i + 1);
      }
    }
    this.lineStarts = starts.build().toArray();
  }

  public Path path() {
    return path;
  }

  public String content() {
    return content;
  }

  public int lineCount() {
    return lineStarts.length;
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public int startOf(int line) {
    return lineStarts[line - 1];
  }

  /** Where a line ends, before its line break. */
  public int endOf(int line) {
    if (line == lineStarts.length) {
      return content.length();
    }
    return lineStarts[line] - (content.startsWith("\r\n", lineStarts[line] - 2) ? 2 : 1);
  }

  /** The line break that the file uses first. */
  public String lineBreak() {
    return lineStarts.length == 1 ? "\n" : content.substring(endOf(1), startOf(2));
  }

  /** The spaces and tabs that begin the line of an offset. */
  public String indentAt(int offset) {
    int start = startOf(lineOf(offset));
    int end = start;
    while (content.startsWith(" ", end) || content.startsWith("\t", end)) {
      end++;
    }
    return content.substring(start, end);
  }

  public Span span(int offset, int end) {
    return new Span(this, offset, end);
  }
}
