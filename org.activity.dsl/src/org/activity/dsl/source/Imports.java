package org.activity.dsl.source;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.activity.dsl.syntax.Token;

/** A file's imports, without parsing it. */
public final class Imports {
  private Imports() {}

  /** The real paths that the head of a text imports, whether they exist or not. */
  public static List<Path> of(Path importer, String text) {
    return Token.scanUntil(text, next -> next.is("{") || next.is("=")).stream()
        .filter(token -> token.kind() == Token.Kind.STRING)
        .flatMap(token -> ifValid(importer, token.text().substring(1, token.text().length() - 1)))
        .toList();
  }

  private static Stream<Path> ifValid(Path importer, String written) {
    try {
      return Stream.of(resolve(importer, written));
    } catch (InvalidPathException reportedByTheLoader) {
      return Stream.empty();
    }
  }

  /** A model that was written on Windows may have backslashes. */
  static Path resolve(Path importer, String written) {
    return ModelLoader.realPath(importer.resolveSibling(written.replace('\\', '/')));
  }
}
