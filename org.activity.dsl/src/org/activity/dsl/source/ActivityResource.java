package org.activity.dsl.source;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.linking.lazy.LazyLinkingResource;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.util.Triple;

/** A resource that leaves unresolved names to the validator, which has more to say about them. */
public class ActivityResource extends LazyLinkingResource {
  @Override
  protected void createAndAddDiagnostic(Triple<EObject, EReference, INode> reference) {}

  @Override
  protected void addSyntaxErrors() {}
}
