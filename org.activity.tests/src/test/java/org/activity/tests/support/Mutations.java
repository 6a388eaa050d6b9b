package org.activity.tests.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded damage to the text of a model. */
public final class Mutations {
  private static final Pattern PIECE = Pattern.compile("\\w+|\\s+|->|(?s:.)");
  private static final List<String> STRAY =
      List.of(
          "{",
          "}",
          "(",
          ")",
          "\"",
          "/*",
          "*/",
          "^",
          ".",
          ",",
          "-",
          "->",
          ":",
          "0",
          "1.",
          "\u2192",
          "\ud83d\ude00",
          "\uffff",
          "\r",
          " on ",
          " final ",
          " uses ");

  private Mutations() {}

  public static String of(String text, Random random) {
    List<String> pieces =
        PIECE
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toCollection(ArrayList::new));
    List<Integer> words =
        IntStream.range(0, pieces.size())
            .filter(i -> Character.isLetter(pieces.get(i).charAt(0)))
            .boxed()
            .toList();
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(pieces.size());
      switch (random.nextInt(8)) {
        case 0 -> pieces.set(at, "");
        case 1 -> pieces.set(at, STRAY.get(random.nextInt(STRAY.size())));
        case 2 -> Collections.fill(pieces.subList(at, pieces.size()), "");
        case 3, 4, 5 ->
            pieces.set(
                words.get(random.nextInt(words.size())),
                pieces.get(words.get(random.nextInt(words.size()))));
        default -> {
          List<String> lines = new ArrayList<>(String.join("", pieces).lines().toList());
          if (!lines.isEmpty()) {
            int line = random.nextInt(lines.size());
            lines.set(
                line,
                random.nextBoolean()
                    ? ""
                    : lines.get(line) + "\n" + lines.get(random.nextInt(lines.size())));
          }
          return String.join("\n", lines);
        }
      }
    }
    return String.join("", pieces);
  }
}
