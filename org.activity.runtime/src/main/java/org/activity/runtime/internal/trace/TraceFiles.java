package org.activity.runtime.internal.trace;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;

/** Opens a trace without ever destroying an earlier one. */
public final class TraceFiles {
  private TraceFiles() {}

  /** Opens the file, first moving one that is there from "run.jsonl" to "run.1.jsonl" or later. */
  public static WritableByteChannel open(Path file, Consumer<String> notices) throws IOException {
    if (Files.isRegularFile(file)) {
      Path kept = keep(file.toRealPath());
      notices.accept("The earlier trace is kept as " + kept.getFileName() + ".");
    } else if (Files.notExists(file)) {
      Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    }
    return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  private static Path keep(Path file) throws IOException {
    String name = file.getFileName().toString();
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    for (int number = 1; ; number++) {
      Path numbered =
          file.resolveSibling(name.substring(0, dot) + "." + number + name.substring(dot));
      if (!Files.exists(numbered, LinkOption.NOFOLLOW_LINKS)) {
        return Files.move(file, numbered);
      }
    }
  }
}
