package org.activity.cli.calibration;

import java.util.function.BooleanSupplier;
import org.activity.runtime.internal.command.Rehearsal;
import org.activity.runtime.internal.engine.Histogram;
import org.activity.runtime.internal.engine.NodeInstance;
import org.activity.runtime.internal.engine.RunListener;
import org.activity.runtime.internal.plant.SimulatedPlant;
import org.activity.runtime.internal.spec.Specification;

/** Measures δ(n) by running the model again and again on the simulated plant. */
final class ExecutionDelay implements RunListener {
  private final Histogram delays = new Histogram();

  private ExecutionDelay() {}

  static Histogram measure(Specification specification, long forNs) {
    Rehearsal.once();
    Specification model = Trial.withoutWindows(specification);
    ExecutionDelay meter = new ExecutionDelay();
    long endNs = System.nanoTime() + forNs;
    BooleanSupplier enough = () -> System.nanoTime() - endNs >= 0;
    long seed = 0;
    do {
      Trial.run(model, SimulatedPlant.unscripted(model, seed++), new HurriedClock(), meter, enough);
    } while (!enough.getAsBoolean());
    return meter.delays;
  }

  @Override
  public void started(NodeInstance node) {
    delays.add(node.delayNs());
  }
}
