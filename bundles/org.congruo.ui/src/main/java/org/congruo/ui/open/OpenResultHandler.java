package org.congruo.ui.open;

import java.nio.file.Path;
import java.util.Optional;
import org.congruo.ui.Ids;
import org.congruo.ui.map.MapView;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/**
 * Maps an earlier comparison: the one that the command's parameter names, else the user's choice.
 */
public final class OpenResultHandler extends AbstractHandler {
  private static final String PATH_PARAMETER = Ids.OPEN_RESULT + ".path";

  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
    Optional.ofNullable(event.getParameter(PATH_PARAMETER))
        .or(() -> ask(window))
        .ifPresent(path -> MapView.open(window, Path.of(path)));
    return null;
  }

  private static Optional<String> ask(IWorkbenchWindow window) {
    FileDialog dialog = new FileDialog(window.getShell(), SWT.OPEN);
    dialog.setText("Open Result");
    dialog.setFilterExtensions(new String[] {"*.gpkg"});
    dialog.setFilterNames(new String[] {"Results (deformation.gpkg)"});
    MapView.resultIn(window).ifPresent(shown -> dialog.setFilterPath(shown.folder().toString()));
    return Optional.ofNullable(dialog.open());
  }
}
