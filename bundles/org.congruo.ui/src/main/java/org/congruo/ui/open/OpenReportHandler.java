package org.congruo.ui.open;

import java.nio.file.Files;
import java.nio.file.Path;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.ui.map.MapView;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Opens the report of the mapped result in the system's browser. */
public final class OpenReportHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
    Path report = MapView.resultIn(window).map(StoredResult::report).orElse(null);
    if (report == null) {
      tell(window, "There is no report yet. Compare epochs or open a result first.");
    } else if (!Files.isRegularFile(report)) {
      tell(window, "There is no report at " + report + ". Compare again to write one.");
    } else if (!Program.launch(report.toString())) {
      tell(window, "No web browser could be started. The report is " + report);
    }
    return null;
  }

  private static void tell(IWorkbenchWindow window, String message) {
    MessageDialog.openInformation(window.getShell(), "Open Report", message);
  }
}
