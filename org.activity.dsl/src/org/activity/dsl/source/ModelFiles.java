package org.activity.dsl.source;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.activity.dsl.activity.ActionDecl;
import org.activity.dsl.activity.Declaration;
import org.activity.dsl.activity.ResourceDecl;
import org.activity.dsl.diagnostics.Diagnostic;
import org.activity.dsl.scoping.Namespace;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;

/** A file with all that it imports. It adapts their resource set, so any object can find it. */
public final class ModelFiles extends AdapterImpl {
  private final SourceFile root;
  private final List<SourceFile> files;
  private final List<Diagnostic> problems;

  private final Map<Resource, SourceFile> byResource = new HashMap<>();
  private final List<Declaration> declarations;
  private final Namespace namespace;

  ModelFiles(SourceFile root, List<Diagnostic> problems) {
    this.root = root;
    this.files = root.withImports();
    this.problems = List.copyOf(problems);
    this.declarations = files.stream().flatMap(file -> file.declarations().stream()).toList();

    files.forEach(file -> file.model().ifPresent(model -> byResource.put(model.eResource(), file)));
    this.namespace = new Namespace(files, this::fileOf);
  }

  public static ModelFiles of(EObject object) {
    return (ModelFiles)
        EcoreUtil.getExistingAdapter(object.eResource().getResourceSet(), ModelFiles.class);
  }

  @Override
  public boolean isAdapterForType(Object type) {
    return ModelFiles.class.equals(type);
  }

  /** The file that was asked for. */
  public SourceFile root() {
    return root;
  }

  /** Every file, after those that it imports. */
  public List<SourceFile> files() {
    return files;
  }

  /** What kept a file from being read or parsed. With any of these, the trees are incomplete. */
  public List<Diagnostic> problems() {
    return problems;
  }

  public Namespace namespace() {
    return namespace;
  }

  public SourceFile fileOf(EObject object) {
    return requireNonNull(byResource.get(object.eResource()));
  }

  /** The declarations of one kind in all files, in order. */
  public <T extends Declaration> List<T> all(Class<T> kind) {
    return EcoreUtil2.typeSelect(declarations, kind);
  }

  public List<ActionDecl> actions() {
    return all(ResourceDecl.class).stream()
        .flatMap(resource -> resource.getPeripherals().stream())
        .flatMap(peripheral -> peripheral.getActions().stream())
        .toList();
  }
}
