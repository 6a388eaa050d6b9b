package org.activity.cli.calibration;

import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.activity.runtime.OverrunPolicy;
import org.activity.runtime.RunResult;
import org.activity.runtime.internal.command.CommandException;
import org.activity.runtime.internal.engine.Clock;
import org.activity.runtime.internal.engine.Engine;
import org.activity.runtime.internal.engine.NodeInstance;
import org.activity.runtime.internal.engine.Requests;
import org.activity.runtime.internal.engine.Run;
import org.activity.runtime.internal.engine.RunListener;
import org.activity.runtime.internal.engine.Settings;
import org.activity.runtime.internal.engine.Summary;
import org.activity.runtime.internal.engine.VirtualClock;
import org.activity.runtime.internal.plant.Plant;
import org.activity.runtime.internal.spec.Node;
import org.activity.runtime.internal.spec.Specification;
import org.activity.runtime.internal.spec.Timing;
import org.activity.runtime.internal.text.Durations;
import org.activity.runtime.internal.trace.TraceWriter;

/** A run that is made for its measurements. Nothing that it finds can pause it. */
final class Trial {
  private Trial() {}

  /** Runs until the model ends, or until there is {@code enough} when a node starts. */
  static void run(
      Specification model, Plant plant, Clock clock, RunListener meter, BooleanSupplier enough) {
    boolean virtual = clock instanceof VirtualClock;
    Run run =
        new Run(
            model,
            plant,
            clock,
            new Settings(OverrunPolicy.CONTINUE, Durations.YEAR_NS, 1, virtual));
    Requests requests = new Requests();
    RunListener ender =
        new RunListener() {
          @Override
          public void started(NodeInstance node) {
            if (enough.getAsBoolean()) {
              requests.abort("there are enough samples");
            }
          }
        };
    // A line keeps its trace, and that is work for the dispatcher too.
    TraceWriter trace =
        new TraceWriter(run, Channels.newChannel(OutputStream.nullOutputStream()), notice -> {});
    Summary summary = new Engine(run, requests, List.of(trace, meter, ender)).run();
    trace.close(summary);
    if (summary.status() != RunResult.Status.COMPLETED && !enough.getAsBoolean()) {
      throw CommandException.refused(
          "Cannot measure, because " + summary.reason().orElseThrow() + ".");
    }
  }

  /** A window would end a run at the very delay that is to be measured. */
  static Specification withoutWindows(Specification model) {
    UnaryOperator<Node> unbounded =
        node ->
            node.withTiming(new Timing(node.timing().takesNs(), node.timing().measuredNs(), null));
    return new Specification(
        model.name(),
        model.platform(),
        model.resources(),
        model.actions(),
        model.events(),
        model.activities().stream().map(activity -> activity.withTimedNodes(unbounded)).toList(),
        model.automaton());
  }
}
