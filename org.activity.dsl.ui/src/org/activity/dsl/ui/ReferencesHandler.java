package org.activity.dsl.ui;

import java.nio.file.Path;
import java.util.List;
import org.activity.dsl.diagnostics.SourceText;
import org.activity.dsl.diagnostics.Span;
import org.activity.dsl.ide.Navigation;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.dialogs.ListDialog;
import org.eclipse.ui.texteditor.ITextEditor;

/** Lists the uses of the name at the cursor, and goes to the chosen one. */
public final class ReferencesHandler extends ModelHandler {
  private static final String TITLE = "References";

  @Override
  void run(ITextEditor editor, Path file, int offset) {
    inBackground(
        "Finding references",
        workspace -> Navigation.references(workspace, file, offset, true),
        spans -> show(editor.getSite().getShell(), spans));
  }

  private static void show(Shell shell, List<Span> spans) {
    if (spans.isEmpty()) {
      MessageDialog.openInformation(shell, TITLE, Navigation.NO_NAME);
      return;
    }
    ListDialog dialog = new ListDialog(shell);
    dialog.setTitle(TITLE);
    dialog.setHelpAvailable(false);
    dialog.setMessage("The declaration and uses of '" + spans.get(0).text() + "':");
    dialog.setWidthInChars(100);
    dialog.setContentProvider(ArrayContentProvider.getInstance());
    dialog.setLabelProvider(LabelProvider.createTextProvider(span -> describe((Span) span)));
    dialog.setInput(spans);
    dialog.setInitialSelections(spans.get(0));
    if (dialog.open() == Window.OK && dialog.getResult().length > 0) {
      Editors.reveal((Span) dialog.getResult()[0]);
    }
  }

  private static String describe(Span span) {
    SourceText source = span.source();
    return source.path().getFileName()
        + ":"
        + span.line()
        + ":"
        + span.column()
        + ":   "
        + source.span(source.startOf(span.line()), source.endOf(span.line())).text().strip();
  }
}
