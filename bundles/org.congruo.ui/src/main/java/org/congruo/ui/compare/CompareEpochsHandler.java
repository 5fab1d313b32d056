package org.congruo.ui.compare;

import org.congruo.analysis.compare.CompareJob;
import org.congruo.ui.map.MapView;
import org.congruo.ui.result.MappedResult;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Asks what to compare, runs the comparison as a job, and maps its result. */
public final class CompareEpochsHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
    CompareDialog.ask(window.getShell())
        .ifPresent(
            settings ->
                MapView.load(
                    window,
                    "Comparing epochs",
                    progress -> MappedResult.of(new CompareJob(settings).run(progress))));
    return null;
  }
}
