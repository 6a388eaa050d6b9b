package org.activity.cli;

import java.util.concurrent.Callable;
import org.activity.dsl.ide.lsp.ActivityLanguageServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "lsp",
    description = "Serves an editor on standard input and output.",
    footer = {"", "Example, as the server command in an editor's settings:", "  activity lsp"})
final class LanguageServerCommand implements Callable<Integer> {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(names = "--stdio", description = "Has no effect; many editors add it.")
  boolean stdio;

  @Override
  public Integer call() {
    return ActivityLanguageServer.serve(System.in, System.out);
  }
}
