package org.activity.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.activity.dsl.validation.CheckedModel;
import org.activity.runtime.internal.command.CommandException;
import org.activity.runtime.internal.command.Output;

/** Opens the model that a command is given. */
final class Models {
  private Models() {}

  static CheckedModel check(Path file) {
    try {
      return CheckedModel.of(file);
    } catch (IOException e) {
      throw CommandException.cannot("read " + file, e);
    }
  }

  /** A model that has an automaton and no errors. Its warnings are shown to people. */
  static CheckedModel executable(Path file, Output output) {
    CheckedModel model = check(file);
    if (model.hasErrors()) {
      throw new InvalidModelException(model.diagnostics());
    }
    if (model.isLibrary()) {
      throw CommandException.refused(
          file
              + " has no automaton, so there is nothing to execute. Add one, or name the file that"
              + " has it.");
    }
    if (!output.json()) {
      model.diagnostics().forEach(output.err()::println);
    }
    return model;
  }
}
