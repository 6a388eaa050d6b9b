package org.activity.dsl.ide;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.activity.dsl.diagnostics.SourceText;
import org.activity.dsl.diagnostics.Span;
import org.activity.dsl.source.Folders;

/**
 * Proposes the other models, and the CIF files next to this one, between the quotes of an import.
 */
final class ImportCompletion {
  private static final Pattern OPEN_IMPORT =
      Pattern.compile("\\h*(?:model\\h+\\S+\\h+)?import\\h*\"([^\"]*)");

  private static final Pattern REST_OF_PATH = Pattern.compile("[^\"\\r\\n]*\"");

  private ImportCompletion() {}

  /** Empty if the cursor is elsewhere. */
  static Optional<List<Proposal>> at(Workspace workspace, SourceText source, int offset) {
    Matcher open =
        OPEN_IMPORT.matcher(source.content()).region(source.startOf(source.lineOf(offset)), offset);
    Path folder = source.path().getParent();
    if (!open.matches() || folder == null) {
      return Optional.empty();
    }
    Matcher rest = REST_OF_PATH.matcher(source.content()).region(offset, source.content().length());
    Span replaced = source.span(open.start(1), rest.lookingAt() ? rest.end() : offset);
    return Optional.of(
        Stream.concat(workspace.savedFiles().get().stream(), cifFilesIn(folder))
            .filter(
                file ->
                    !file.equals(source.path()) && Objects.equals(file.getRoot(), folder.getRoot()))
            .map(file -> Folders.pathFrom(folder, file))
            .filter(path -> path.startsWith(open.group(1)))
            .map(path -> new Proposal(path, "file", replaced, path + '"'))
            .toList());
  }

  private static Stream<Path> cifFilesIn(Path folder) {
    try {
      return Folders.find(folder, ".cif", below -> false).stream();
    } catch (IOException unreadable) {
      return Stream.empty();
    }
  }
}
