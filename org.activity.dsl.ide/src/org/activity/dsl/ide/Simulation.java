package org.activity.dsl.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.activity.dsl.diagnostics.Diagnostic;
import org.activity.dsl.lowering.Lowering;
import org.activity.dsl.validation.CheckedModel;
import org.activity.dsl.validation.Validator;
import org.activity.runtime.OverrunPolicy;
import org.activity.runtime.internal.engine.Engine;
import org.activity.runtime.internal.engine.NodeInstance;
import org.activity.runtime.internal.engine.Requests;
import org.activity.runtime.internal.engine.Run;
import org.activity.runtime.internal.engine.RunListener;
import org.activity.runtime.internal.engine.Settings;
import org.activity.runtime.internal.engine.VirtualClock;
import org.activity.runtime.internal.plant.Plant;
import org.activity.runtime.internal.plant.SimulatedPlant;
import org.activity.runtime.internal.spec.Node;
import org.activity.runtime.internal.spec.Specification;
import org.eclipse.xtext.util.CancelIndicator;

/** Runs a model on the simulated plant and the virtual clock, and tells it line by line. */
public final class Simulation {
  private static final int NODES_LISTED = 10_000;

  private Simulation() {}

  /** Lists the nodes as they end, and then the summary; or else why the model cannot run. */
  public static void run(
      Workspace workspace, Path file, long seed, Consumer<String> lines, CancelIndicator cancel) {
    CheckedModel model =
        workspace
            .load(file)
            .map(files -> Validator.check(files, CancelIndicator.NullImpl))
            .orElse(null);
    if (model == null) {
      lines.accept(file + " cannot be read.");
    } else if (model.hasErrors()) {
      lines.accept("The model cannot run until its errors are mended:");
      model.diagnostics().stream()
          .filter(Diagnostic::isError)
          .forEach(error -> lines.accept(error.toString()));
    } else if (model.isLibrary()) {
      lines.accept(
          file.getFileName()
              + " has no automaton, so there is nothing to run. Open the file that has it.");
    } else {
      run(Lowering.of(model), seed, lines, cancel);
    }
  }

  private static void run(
      Specification specification, long seed, Consumer<String> lines, CancelIndicator cancel) {
    lines.accept(
        "Simulating " + specification.name() + ", as with --clock virtual --seed " + seed + ".");
    Requests requests = new Requests();
    RunListener listing =
        new RunListener() {
          private long count;

          @Override
          public void ended(NodeInstance node) {
            if (cancel.isCanceled()) {
              requests.abort("the simulation was cancelled");
            } else if (++count <= NODES_LISTED) {
              lines.accept(describe(node, specification));
            } else if (count == NODES_LISTED + 1) {
              lines.accept("Further nodes are not listed.");
            }
          }
        };
    Plant plant = SimulatedPlant.unscripted(specification, seed);
    Settings settings = new Settings(OverrunPolicy.PAUSE, Settings.DEFAULT_MAX_PAUSE_NS, 1, true);
    lines.accept(
        new Engine(
                new Run(specification, plant, new VirtualClock(), settings),
                requests,
                List.of(listing))
            .run()
            .toString());
  }

  private static String describe(NodeInstance instance, Specification specification) {
    Node node = instance.node();
    String outcome =
        instance.outcome() == Specification.NONE
            ? ""
            : "." + specification.events().get(node.subject()).outcomes().get(instance.outcome());
    return String.format(
        Locale.ROOT,
        "%9.3f s to %9.3f s  %-24s %s",
        instance.startNs() / 1e9,
        instance.endNs() / 1e9,
        instance.activity().name() + "." + node.label(),
        specification.subjectOf(node) + outcome);
  }
}
