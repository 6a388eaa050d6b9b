package org.activity.dsl.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file so that a crash or a full disk leaves the old one whole. */
public final class WholeFiles {
  private WholeFiles() {}

  /** Makes the folders that are missing, follows a link, and keeps a file's permissions. */
  public static void write(Path file, byte[] content) throws IOException {
    Path target = ModelLoader.realPath(file);
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new IOException(
          Files.isDirectory(target) ? "it is a folder" : "it is not a plain file");
    }
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new AccessDeniedException(file.toString());
    }
    Files.createDirectories(requireNonNull(target.getParent()));
    Path draft = target.resolveSibling(".activity-" + UUID.randomUUID() + ".tmp");
    try {
      if (Files.exists(target)) {
        Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
      }
      Files.write(draft, content);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
