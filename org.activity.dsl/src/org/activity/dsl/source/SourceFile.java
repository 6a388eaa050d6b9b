package org.activity.dsl.source;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.activity.dsl.activity.Declaration;
import org.activity.dsl.activity.Import;
import org.activity.dsl.activity.Model;
import org.activity.dsl.cif.CifFile;
import org.activity.dsl.diagnostics.SourceText;
import org.jspecify.annotations.Nullable;

/** One file of a model. */
public final class SourceFile {
  private final Path realPath;
  private final SourceText text;
  private final @Nullable Model model;
  private final @Nullable CifFile cif;
  private final Map<Import, SourceFile> imports = new LinkedHashMap<>();

  SourceFile(Path realPath, SourceText text, @Nullable Model model, @Nullable CifFile cif) {
    this.realPath = realPath;
    this.text = text;
    this.model = model;
    this.cif = cif;
  }

  /** The one path by which the file is known, however it was reached. */
  public Path realPath() {
    return realPath;
  }

  public SourceText text() {
    return text;
  }

  /** The syntax tree, as far as the file could be parsed. */
  public Optional<Model> model() {
    return Optional.ofNullable(model);
  }

  /** What a file in CIF has in the place of a syntax tree. */
  public Optional<CifFile> cif() {
    return Optional.ofNullable(cif);
  }

  public List<Declaration> declarations() {
    return model == null ? List.of() : model.getDeclarations();
  }

  /** The imports that could be read. */
  public Map<Import, SourceFile> imports() {
    return Collections.unmodifiableMap(imports);
  }

  void addImport(Import statement, SourceFile imported) {
    imports.put(statement, imported);
  }

  /** This file and all that it imports, directly or not: each once, and after its own imports. */
  public List<SourceFile> withImports() {
    List<SourceFile> ordered = new ArrayList<>();
    Map<SourceFile, Iterator<SourceFile>> unvisited = new HashMap<>();
    Deque<SourceFile> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      Iterator<SourceFile> rest =
          unvisited.computeIfAbsent(open.element(), file -> file.imports.values().iterator());
      if (!rest.hasNext()) {
        ordered.add(open.pop());
      } else {
        SourceFile next = rest.next();
        if (!unvisited.containsKey(next)) {
          open.push(next);
        }
      }
    }
    return ordered;
  }
}
