package org.activity.benchmarks.harness;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Models of a given size. */
public final class ModelTexts {
  private ModelTexts() {}

  /** One activity whose nodes come one after the other. */
  public static String chain(int nodes, String clauses) {
    return "model Chain\nresource r { peripheral p { action a "
        + clauses
        + " } }\nactivity A uses r {\n"
        + each(nodes, i -> "n" + i + ": r.p.a" + (i == 0 ? "" : "  n" + (i - 1) + " -> n" + i))
        + "}\n"
        + once("A");
  }

  /** An activity of nodes that are due together, and that is run several times. */
  public static String bursts(int times, int nodes) {
    return "model Bursts\nresource r {\n"
        + each(nodes, i -> "peripheral p" + i + " { action a takes 10 ms }")
        + "}\nactivity A uses r {\n"
        + each(nodes, i -> "n" + i + ": r.p" + i + ".a")
        + "}\n"
        + once(String.join(", ", Collections.nCopies(times, "A")));
  }

  /** A chain that ends in an emission, and runs again on the outcome "e.again". */
  public static String loop(int nodes) {
    return "model Loop\n"
        + "resource r { peripheral p { action a takes 2 ms } }\n"
        + "event e takes 10 ms { again, done }\n"
        + "activity A uses r {\n"
        + each(
            nodes,
            i ->
                "n"
                    + i
                    + (i == nodes - 1 ? ": emit e" : ": r.p.a")
                    + (i == 0 ? "" : "  n" + (i - 1) + " -> n" + i))
        + "}\n"
        + "automaton L { initial state s { do A -> d } state d { on e.again -> s  on e.done -> t }"
        + " final state t }\n";
  }

  /** Activities of five nodes each, on ten resources. */
  public static String activities(int count) {
    return "model Activities\n"
        + each(10, ModelTexts::resource)
        + each(count, i -> activity(i, i % 10))
        + once(names(count));
  }

  /** Resources with an activity of five nodes each. */
  public static String resources(int count) {
    return "model Resources\n"
        + each(count, ModelTexts::resource)
        + each(count, i -> activity(i, i))
        + once(names(count));
  }

  /** One activity, run in each of many states. */
  public static String states(int count) {
    return "model States\n"
        + resource(0)
        + "\n"
        + activity(0, 0)
        + "\nautomaton L {\n"
        + each(
            count,
            i -> (i == 0 ? "initial " : "") + "state s" + i + " { do A0 -> s" + (i + 1) + " }")
        + "final state s"
        + count
        + "\n}\n";
  }

  private static String resource(int number) {
    return "resource r" + number + " { peripheral p { action a takes 10 ms } }";
  }

  private static String activity(int number, int resource) {
    return "activity A"
        + number
        + " uses r"
        + resource
        + " {\n"
        + each(5, i -> "n" + i + ": r" + resource + ".p.a")
        + "n0 -> n1 -> n2 -> n3 -> n4 }";
  }

  private static String names(int count) {
    return IntStream.range(0, count).mapToObj(i -> "A" + i).collect(joining(", "));
  }

  private static String once(String activities) {
    return "automaton L { initial state s { do " + activities + " -> t } final state t }\n";
  }

  private static String each(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(joining("\n", "", "\n"));
  }
}
