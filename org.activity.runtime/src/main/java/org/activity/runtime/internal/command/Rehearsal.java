package org.activity.runtime.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.util.List;
import org.activity.runtime.OverrunPolicy;
import org.activity.runtime.internal.engine.Engine;
import org.activity.runtime.internal.engine.NodeInstance;
import org.activity.runtime.internal.engine.Requests;
import org.activity.runtime.internal.engine.Run;
import org.activity.runtime.internal.engine.RunListener;
import org.activity.runtime.internal.engine.Settings;
import org.activity.runtime.internal.engine.VirtualClock;
import org.activity.runtime.internal.plant.Call;
import org.activity.runtime.internal.plant.OutcomeScript;
import org.activity.runtime.internal.plant.Plant;
import org.activity.runtime.internal.plant.SimulatedPlant;
import org.activity.runtime.internal.spec.Specification;
import org.activity.runtime.internal.trace.TraceWriter;

/**
 * Runs the start of a model on the virtual clock and a simulated plant before Ψ. The first use of a
 * class or a lambda costs milliseconds, which would make the first nodes late.
 */
final class Rehearsal implements RunListener {
  private static final int NODES = 500;

  /** Sequencing a larger decision path twice would cost more than it saves. */
  private static final long LARGEST_PATH = 200_000;

  private final Requests requests = new Requests();
  private int started;

  private Rehearsal() {}

  static void of(Specification specification) {
    if (specification.largestDecisionPath() <= LARGEST_PATH) {
      Plant plant =
          new SimulatedPlant(
              specification, OutcomeScript.empty(specification), 0, SimulatedPlant.Faults.NONE);
      // A little too slow now and then, so that a first violation is no surprise either.
      Plant faltering = new Faltering(plant);
      Settings settings = new Settings(OverrunPolicy.PAUSE, Settings.DEFAULT_MAX_PAUSE_NS, 1, true);
      Run run = new Run(specification, faltering, new VirtualClock(), settings);
      PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
      Progress progress = new Progress(new Output(nowhere, nowhere, false, false), run);
      TraceWriter trace = new TraceWriter(run, Channels.newChannel(nowhere), progress::notice);
      Rehearsal rehearsal = new Rehearsal();
      trace.close(new Engine(run, rehearsal.requests, List.of(trace, progress, rehearsal)).run());
      progress.close();
    }
  }

  @Override
  public void started(NodeInstance node) {
    if (++started == NODES) {
      requests.abort("the rehearsal is over");
    }
  }

  private static final class Faltering implements Plant {
    private final Plant plant;
    private int calls;

    Faltering(Plant plant) {
      this.plant = plant;
    }

    @Override
    public void start(Call call) throws Exception {
      if (calls++ % 16 == 0) {
        call.reportAfter(call.node().timing().takesNs() + 1, 0, null);
      }
      plant.start(call);
    }

    @Override
    public void enterSafeState() throws Exception {
      plant.enterSafeState();
    }
  }
}
