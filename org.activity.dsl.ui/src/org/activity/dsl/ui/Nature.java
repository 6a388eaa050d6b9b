package org.activity.dsl.ui;

import static java.util.Objects.requireNonNull;

import java.util.stream.Stream;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IProjectNature;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Marks a project whose models are checked and generated on every build. */
public final class Nature implements IProjectNature {
  /** Adds the nature to the selected projects. */
  public static final class AddHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      for (Object selected : HandlerUtil.getCurrentStructuredSelection(event)) {
        IProject project = Adapters.adapt(selected, IProject.class);
        if (project != null) {
          Job.create(
                  "Converting " + project.getName(),
                  monitor -> {
                    addTo(project);
                  })
              .schedule();
        }
      }
      return null;
    }
  }

  private static final String ID = "org.activity.dsl.ui.nature";
  private static final String BUILDER = "org.activity.dsl.ui.builder";

  private @Nullable IProject project;

  static void addTo(IProject project) throws CoreException {
    IProjectDescription description = project.getDescription();
    description.setNatureIds(
        Stream.concat(Stream.of(description.getNatureIds()), Stream.of(ID))
            .distinct()
            .toArray(String[]::new));
    project.setDescription(description, null);
  }

  /** Our builder goes first, so that the Java builder sees what it generates. */
  @Override
  public void configure() throws CoreException {
    ICommand command = getProject().getDescription().newCommand();
    command.setBuilderName(BUILDER);
    setOwnBuilders(Stream.of(command));
  }

  @Override
  public void deconfigure() throws CoreException {
    setOwnBuilders(Stream.empty());
    getProject().deleteMarkers(Markers.TYPE, false, IResource.DEPTH_INFINITE);
  }

  @Override
  public IProject getProject() {
    return requireNonNull(project);
  }

  @Override
  public void setProject(IProject project) {
    this.project = project;
  }

  private void setOwnBuilders(Stream<ICommand> own) throws CoreException {
    IProjectDescription description = getProject().getDescription();
    Stream<ICommand> others =
        Stream.of(description.getBuildSpec())
            .filter(command -> !command.getBuilderName().equals(BUILDER));
    description.setBuildSpec(Stream.concat(own, others).toArray(ICommand[]::new));
    getProject().setDescription(description, null);
  }
}
