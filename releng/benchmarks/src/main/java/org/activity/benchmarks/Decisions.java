package org.activity.benchmarks;

import java.util.Random;

/** Seeded models of many decisions in a row, each of which chooses between two jobs. */
enum Decisions {
  /** The sensor waits for the job before it, as on a line that inspects each piece. */
  IN_STEP("In step"),
  /** The sensor waits for nothing, so the best case is a packing of jobs onto machines. */
  AHEAD("Running ahead"),
  /** As {@link #IN_STEP}, and a third outcome asks again. */
  RETRIES("With retries");

  private static final int MACHINES = 4;

  final String label;

  Decisions(String label) {
    this.label = label;
  }

  String model(int decisions) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("model benchmark.Decisions\nresource sensor\n");
    text.append("event seen takes 10 ms { left, right")
        .append(this == RETRIES ? ", again }\n" : " }\n");
    text.append("activity Look uses sensor { look: emit seen }\n");
    for (int machine = 0; machine < MACHINES; machine++) {
      text.append("resource m%d { peripheral tool { action work } }\n".formatted(machine));
    }
    StringBuilder automaton = new StringBuilder("automaton Logistics {\n");
    for (int i = 0; i < decisions; i++) {
      text.append(job("Left" + i, random)).append(job("Right" + i, random));
      automaton.append("%sstate s%d { do Look -> d%2$d }\n".formatted(i == 0 ? "initial " : "", i));
      automaton.append(
          "state d%d { on seen.left do Left%1$d -> s%d  on seen.right do Right%1$d -> s%2$d"
              .formatted(i, i + 1));
      automaton.append(this == RETRIES ? "  on seen.again -> s" + i + " }\n" : " }\n");
    }
    return text.append(automaton).append("final state s" + decisions + "\n}\n").toString();
  }

  /** A job is loaded and then worked on. In step, it holds the sensor until it is loaded. */
  private String job(String name, Random random) {
    return """
    activity %s uses m%d {
        load: m%2$d.tool.work takes %d ms
        work: m%2$d.tool.work takes %d ms
        load -> work  %s
    }
    """
        .formatted(
            name,
            random.nextInt(MACHINES),
            10 + random.nextInt(90),
            100 + random.nextInt(900),
            this == AHEAD ? "" : "from: claim sensor  to: release sensor  from -> load -> to");
  }
}
