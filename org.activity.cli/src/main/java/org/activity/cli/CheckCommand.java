package org.activity.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.activity.dsl.diagnostics.Code;
import org.activity.dsl.diagnostics.Diagnostic;
import org.activity.dsl.source.ModelLoader;
import org.activity.runtime.internal.command.CommandException;
import org.activity.runtime.internal.command.ExitCode;
import org.activity.runtime.internal.command.Output;
import org.activity.runtime.internal.text.Json;
import org.activity.runtime.internal.text.Reasons;
import org.activity.runtime.internal.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Validates models, each with its imports.",
    footer = {"", "Example:", "  activity check line.act stations/*.act"})
final class CheckCommand implements Callable<Integer> {
  /** A library that several files import has each of its faults once. */
  private record Fault(Path file, int offset, Code code, String message) {}

  private final Output output;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "A model or a library.")
  List<Path> files = List.of();

  @Mixin final CommonOptions common = new CommonOptions();

  CheckCommand(Output output) {
    this.output = output;
  }

  @Override
  public Integer call() {
    Map<Fault, Diagnostic> found = new LinkedHashMap<>();
    List<String> unreadable = new ArrayList<>();
    for (Path file : files) {
      try {
        Map<Path, Path> realPaths = new HashMap<>();
        for (Diagnostic d : Models.check(file).diagnostics()) {
          Path real = realPaths.computeIfAbsent(d.span().source().path(), ModelLoader::realPath);
          found.putIfAbsent(new Fault(real, d.span().offset(), d.code(), d.message()), d);
        }
      } catch (CommandException e) {
        unreadable.add(Reasons.ofAny(e));
      }
    }
    print(found.values(), unreadable);
    if (!unreadable.isEmpty()) {
      return ExitCode.USAGE;
    }
    return found.values().stream().anyMatch(Diagnostic::isError) ? ExitCode.REFUSED : ExitCode.DONE;
  }

  private void print(Collection<Diagnostic> diagnostics, List<String> unreadable) {
    unreadable.forEach(message -> output.err().println("error: " + message));
    if (output.json()) {
      Json json = Diagnostics.json(diagnostics);
      output
          .out()
          .println(unreadable.isEmpty() ? json : json.put("error", String.join(" ", unreadable)));
    } else if (files.size() > unreadable.size()) {
      diagnostics.forEach(output.out()::println);
      output
          .out()
          .println(
              "Checked "
                  + Words.count(files.size() - unreadable.size(), "file")
                  + ": "
                  + Diagnostics.tally(diagnostics)
                  + ".");
    }
  }
}
