package org.activity.cli;

import java.io.PrintStream;
import org.activity.runtime.internal.command.Output;

/** One line on a terminal that is drawn over again and again, and erased at the end. */
final class StatusLine implements AutoCloseable {
  private final PrintStream err;
  private int width;

  StatusLine(Output output) {
    this.err = output.err();
  }

  void show(String line) {
    err.print(line + " ".repeat(Math.max(0, width - line.length())) + "\r");
    err.flush();
    width = line.length();
  }

  @Override
  public void close() {
    if (width > 0) {
      show("");
    }
  }
}
