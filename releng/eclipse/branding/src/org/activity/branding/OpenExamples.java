package org.activity.branding;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.statushandlers.StatusManager;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;

/** On the first start, makes a project of the examples that the launcher put in the workspace. */
public final class OpenExamples implements IStartup {
  @Override
  public void earlyStartup() {
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("examples");
    if (project.exists()
        || !ResourcesPlugin.getWorkspace()
            .getRoot()
            .getLocation()
            .append(project.getName())
            .toFile()
            .isDirectory()) {
      return;
    }
    Job.create(
            "Opening the examples",
            monitor -> {
              project.create(monitor);
              project.open(monitor);
              project.setDefaultCharset(UTF_8.name(), monitor);
              IProjectDescription description = project.getDescription();
              description.setNatureIds(new String[] {"org.activity.dsl.ui.nature"});
              project.setDescription(description, monitor);
              Display.getDefault().asyncExec(() -> show(project.getFile("xcps/xcps.act")));
            })
        .schedule();
  }

  private static void show(IFile model) {
    try {
      IWorkbenchPage page = PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
      page.showView(IPageLayout.ID_PROBLEM_VIEW);
      page.showView("org.activity.dsl.ui.diagram");
      IDE.openEditor(page, model);
      BasicNewResourceWizard.selectAndReveal(model, page.getWorkbenchWindow());
    } catch (PartInitException e) {
      StatusManager.getManager().handle(e.getStatus());
    }
  }
}
