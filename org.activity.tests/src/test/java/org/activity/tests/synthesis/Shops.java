package org.activity.tests.synthesis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.activity.tests.support.Texts;

/** Seeded job shops. */
final class Shops {
  private Shops() {}

  static String text(int jobs, int machines) {
    Random random = new Random(7);
    StringBuilder text = new StringBuilder("model Shop\n");
    text.append(Texts.repeat(machines, "resource m%d { peripheral p { action a } }"::formatted));
    List<Integer> route = new ArrayList<>(IntStream.range(0, machines).boxed().toList());
    for (int job = 0; job < jobs; job++) {
      Collections.shuffle(route, random);
      StringJoiner steps = new StringJoiner(", ");
      for (int machine : route) {
        steps.add("J%dM%d".formatted(job, machine));
        text.append(
            "activity J%1$dM%2$d uses m%2$d, j%1$d { w: m%2$d.p.a takes %3$d s }\n"
                .formatted(job, machine, 1 + random.nextInt(99)));
      }
      text.append(
          "resource j%1$d requirement J%1$d { initial state a { do %2$s -> b } final state b }\n"
              .formatted(job, steps));
    }
    return text.toString();
  }
}
