package org.activity.dsl.scoping;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.activity.dsl.activity.ActionBind;
import org.activity.dsl.activity.ActionNode;
import org.activity.dsl.activity.ActivityPackage;
import org.activity.dsl.activity.AnchorRef;
import org.activity.dsl.activity.CaseDecl;
import org.activity.dsl.activity.Count;
import org.activity.dsl.activity.Declaration;
import org.activity.dsl.activity.EventBind;
import org.activity.dsl.activity.Named;
import org.activity.dsl.activity.SignalRef;
import org.activity.dsl.activity.TransitionDecl;
import org.activity.dsl.source.SourceFile;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;

/** The names of a model, indexed so that a look-up takes constant time. */
public final class Namespace {
  private final Function<EObject, SourceFile> fileOf;
  private final Map<EClass, Map<String, List<Named>>> declarations = new HashMap<>();
  private final Map<EObject, Map<String, Named>> members = new HashMap<>();
  private final Map<SourceFile, Set<SourceFile>> visible = new HashMap<>();

  public Namespace(List<SourceFile> files, Function<EObject, SourceFile> fileOf) {
    this.fileOf = fileOf;
    for (SourceFile file : files) {
      for (Declaration declaration : file.declarations()) {
        if (declaration instanceof Named named && named.getName() != null) {
          table(named.eClass())
              .computeIfAbsent(named.getName(), name -> new ArrayList<>(1))
              .add(named);
        }
      }
    }
  }

  /** What a declaration holds by name: peripherals, actions, outcomes, nodes, states or signals. */
  public static List<Named> membersOf(EObject owner) {
    return EcoreUtil2.typeSelect(owner.eContents(), Named.class);
  }

  /** The names that a reference can use. */
  public NameTable tableFor(EObject context, EReference reference) {
    return isMemberType(reference.getEReferenceType())
        ? ownerFor(context, reference).map(this::members).orElse(NameTable.of(Map.of()))
        : declarations(reference.getEReferenceType(), fileOf.apply(context));
  }

  /** The declaration whose member a reference names; empty if there is none or it is unresolved. */
  public static Optional<Named> ownerFor(EObject context, EReference reference) {
    Named owner = null;
    if (context instanceof ActionNode node
        && reference == ActivityPackage.Literals.ACTION_NODE__PERIPHERAL) {
      owner = node.getResource();
    } else if (context instanceof ActionNode node
        && reference == ActivityPackage.Literals.ACTION_NODE__ACTION) {
      owner = node.getPeripheral();
    } else if (context instanceof AnchorRef anchor
        && reference == ActivityPackage.Literals.ANCHOR_REF__NODE) {
      owner = anchor.getActivity();
    } else if (context instanceof TransitionDecl on
        && reference == ActivityPackage.Literals.TRANSITION_DECL__OUTCOME) {
      owner = on.getEvent();
    } else if (context instanceof Count count
        && reference == ActivityPackage.Literals.COUNT__OUTCOME) {
      owner = count.getEvent();
    } else if (context instanceof ActionBind bind && isMemberType(reference.getEReferenceType())) {
      owner =
          reference == ActivityPackage.Literals.ACTION_BIND__ACTION
              ? bind.getPeripheral()
              : bind.getResource();
    } else if (context instanceof SignalRef use
        && reference == ActivityPackage.Literals.SIGNAL_REF__SIGNAL) {
      owner = use.getDevice();
    } else if (context instanceof CaseDecl) {
      owner = EcoreUtil2.getContainerOfType(context, EventBind.class).getEvent();
    } else if (isMemberType(reference.getEReferenceType())) {
      owner = (Named) EcoreUtil2.getContainerOfType(context, Declaration.class);
    }
    return Optional.ofNullable(owner).filter(found -> !found.eIsProxy());
  }

  public static boolean isMemberType(EClass type) {
    return !ActivityPackage.Literals.DECLARATION.isSuperTypeOf(type);
  }

  public NameTable members(EObject owner) {
    return NameTable.of(members.computeIfAbsent(owner, Namespace::index));
  }

  /** The declarations of a kind that a file sees: its own and those of its imports. */
  public NameTable declarations(EClass type, SourceFile file) {
    Set<SourceFile> seen =
        visible.computeIfAbsent(file, viewer -> new HashSet<>(viewer.withImports()));
    return new NameTable() {
      @Override
      public Optional<Named> find(String name) {
        for (Named candidate : anywhere(type, name)) {
          if (seen.contains(fileOf.apply(candidate))) {
            return Optional.of(candidate);
          }
        }
        return Optional.empty();
      }

      @Override
      public List<Named> all() {
        return table(type).keySet().stream().flatMap(name -> find(name).stream()).toList();
      }
    };
  }

  /** The declarations of that name in any file of the model. */
  public List<Named> anywhere(EClass type, String name) {
    return table(type).getOrDefault(name, List.of());
  }

  private Map<String, List<Named>> table(EClass type) {
    return declarations.computeIfAbsent(type, unused -> new LinkedHashMap<>());
  }

  private static Map<String, Named> index(EObject owner) {
    Map<String, Named> byName = new LinkedHashMap<>();
    membersOf(owner).stream()
        .filter(member -> member.getName() != null)
        .forEach(member -> byName.putIfAbsent(member.getName(), member));
    return byName;
  }
}
