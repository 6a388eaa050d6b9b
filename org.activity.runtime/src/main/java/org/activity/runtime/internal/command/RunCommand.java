package org.activity.runtime.internal.command;

import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import org.activity.runtime.RunResult;
import org.activity.runtime.internal.binding.Bindings;
import org.activity.runtime.internal.plant.OutcomeScript;
import org.activity.runtime.internal.plant.Plant;
import org.activity.runtime.internal.plant.SimulatedPlant;
import org.activity.runtime.internal.spec.ModelHash;
import org.activity.runtime.internal.spec.Specification;
import org.activity.runtime.internal.text.Json;
import org.activity.runtime.internal.text.Reasons;

/** {@code activity run} once the model is loaded, and the whole of a controller jar's main. */
public final class RunCommand {
  private RunCommand() {}

  /** Runs a specification on the simulated plant, and returns the exit code. */
  public static int run(Specification specification, RunOptions options, Output output) {
    OutcomeScript outcomes = options.outcomes(specification);
    Plant plant =
        new SimulatedPlant(specification, outcomes, options.seed(), options.faults(specification));
    Session session = new Session(specification, plant, options.settings()).console(output);
    options.trace().ifPresent(session::trace);
    options.startAt(ZonedDateTime.now(ZoneId.systemDefault())).ifPresent(session::startAt);
    try {
      RunResult result = session.run();
      if (result.status() == RunResult.Status.COMPLETED) {
        outcomes
            .leftOver(specification)
            .ifPresent(text -> output.err().println("warning: " + text));
      }
      return result.exitCode();
    } catch (Session.StartTimeException e) {
      throw CommandException.refused(Reasons.ofAny(e));
    } catch (UncheckedIOException e) {
      throw CommandException.usage(Reasons.ofAny(e));
    }
  }

  /** The main of a controller jar. Returns the exit code. */
  public static int main(
      Specification specification, Bindings bindings, List<String> commandLine, Output streams) {
    Output output = streams.formattedAs(commandLine);
    try {
      if (commandLine.contains("--version")) {
        Json json =
            new Json()
                .put("model", specification.name())
                .put("modelHash", ModelHash.of(specification));
        output.out().println(output.json() ? json : ModelHash.withName(specification));
        return ExitCode.DONE;
      }
      RunArguments arguments = RunArguments.parse(commandLine);
      if (arguments.asksForHelp()) {
        output
            .out()
            .print(
                "Usage: java -jar CONTROLLER.jar [OPTIONS]\nRuns the model "
                    + specification.name()
                    + ".\n\n"
                    + RunOption.helpText()
                    + "  --version              Show the model's name and hash.\n");
        return ExitCode.DONE;
      }
      if (!arguments.operands().isEmpty()) {
        throw CommandException.usage(
            "Unexpected argument '"
                + arguments.operands().get(0)
                + "': this jar holds its model. See --help.");
      }
      return run(specification, new RunOptions(arguments), output);
    } catch (RuntimeException | Error e) {
      return CommandException.of(e).report(output);
    }
  }
}
