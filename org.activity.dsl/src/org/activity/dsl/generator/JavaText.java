package org.activity.dsl.generator;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Puts users' text into Java so that it stays text. */
final class JavaText {
  private static final int WIDTH = 92;

  /** A string constant holds 65,535 bytes, and a character takes up to three. */
  private static final int CONSTANT_CHARS = 20_000;

  private JavaText() {}

  /** A doc comment of these paragraphs, which are Javadoc already. Empty ones are left out. */
  static String javadoc(String... paragraphs) {
    List<String> lines =
        Stream.of(paragraphs)
            .filter(text -> !text.isEmpty())
            .collect(joining("\n\n<p>"))
            .lines()
            .toList();
    if (lines.size() == 1 && lines.get(0).length() <= WIDTH - 4) {
      return "/** " + lines.get(0) + " */";
    }
    return lines.stream()
        .flatMap(JavaText::wrapped)
        .map(line -> (" * " + line).stripTrailing() + "\n")
        .collect(joining("", "/**\n", " */"));
  }

  /** Any text as Javadoc: no tag, markup, Unicode escape or end of comment survives. */
  static String prose(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              boolean endsComment =
                  c == '/' && !safe.isEmpty() && safe.charAt(safe.length() - 1) == '*';
              switch (c) {
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '&' -> safe.append("&amp;");
                case '\n' -> safe.append('\n');
                default -> {
                  if (Character.isISOControl(c)
                      || !Character.isDefined(c)
                      || Character.getType(c) == Character.SURROGATE) {
                    safe.append(' ');
                  } else if (c > '~' || c == '@' || c == '\\' || endsComment) {
                    safe.append("&#").append(c).append(';');
                  } else {
                    safe.append((char) c);
                  }
                }
              }
            });
    return safe.toString().strip().replaceAll("\n\\s*\n", "\n\n<p>");
  }

  /** A model's name in Javadoc. */
  static String code(String name) {
    return "<code>" + prose(name) + "</code>";
  }

  /** Lines in groups that each fit a string constant. */
  static List<List<String>> constants(List<String> lines) {
    List<List<String>> groups = new ArrayList<>();
    int room = 0;
    for (String line : lines) {
      if (line.length() >= room) {
        groups.add(new ArrayList<>());
        room = CONSTANT_CHARS;
      }
      groups.get(groups.size() - 1).add(line);
      room -= line.length() + 1;
    }
    return groups;
  }

  /** A source file that means the same under every encoding and on every system. */
  static String portable(CharSequence source) {
    StringBuilder ascii = new StringBuilder();
    source
        .toString()
        .lines()
        .map(String::stripTrailing)
        .forEach(
            line -> {
              line.chars()
                  .forEach(
                      c ->
                          ascii.append(
                              c < 0x80
                                  ? Character.toString(c)
                                  : "\\u" + HexFormat.of().toHexDigits((char) c)));
              ascii.append('\n');
            });
    return ascii.toString();
  }

  private static Stream<String> wrapped(String line) {
    List<String> parts = new ArrayList<>();
    int from = 0;
    for (int space;
        line.length() - from > WIDTH && (space = line.lastIndexOf(' ', from + WIDTH)) > from;
        from = space + 1) {
      parts.add(line.substring(from, space));
    }
    parts.add(line.substring(from));
    return parts.stream();
  }
}
