package org.congruo.ui.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.congruo.analysis.job.JobKind;
import org.congruo.ui.job.JobDialog;
import org.congruo.ui.layers.BasemapDialog;
import org.congruo.ui.map.MapView;
import org.congruo.ui.project.ImportWizard;
import org.congruo.ui.session.ProjectStore;
import org.congruo.ui.session.RecentProjects;
import org.congruo.ui.session.Session;
import org.congruo.ui.session.Showing;
import org.congruo.ui.widgets.Choosers;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/**
 * The handler of all Congruo commands. plugin.xml selects the command by appending its name to the
 * class name, as in {@code CommandHandler:name}.
 */
public final class CommandHandler extends AbstractHandler implements IExecutableExtension {
  private String name = "";

  @Override
  public void setInitializationData(IConfigurationElement element, String attribute, Object data) {
    name = String.valueOf(data);
  }

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    Optional<Path> path =
        Optional.ofNullable(event.getParameter(event.getCommand().getId() + ".path")).map(Path::of);
    Shell shell = Widgets.window().getShell();
    switch (name) {
      case "newProject" -> ProjectStore.startNew();
      case "openProject" -> path.ifPresentOrElse(ProjectStore::open, ProjectStore::open);
      case "saveProject" -> ProjectStore.save();
      case "saveProjectAs" -> path.ifPresentOrElse(ProjectStore::saveAs, ProjectStore::saveAs);
      case "import" -> ImportWizard.open(path.stream().toList());
      case "runProject" -> Showing.runAll();
      case "openResult" ->
          path.or(
                  () ->
                      Choosers.open(shell, "Open Result", List.of("gpkg"), SWT.SINGLE).stream()
                          .findFirst())
              .ifPresent(Showing::result);
      case "openDemo" -> ProjectStore.openDemo();
      case "openRecent" -> RecentProjects.choose();
      case "guide" -> HelpTexts.guide();
      case "about" -> HelpTexts.about();
      case "undoDrawing" -> Session.get().drawings().undo();
      case "openReport" -> Showing.report();
      case "addBasemap" -> BasemapDialog.ask(shell);
      case "saveImage" -> MapView.saveImage(path);
      default -> JobDialog.start(JobKind.named(name).orElseThrow());
    }
    return null;
  }
}
