package org.congruo.ui.session;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.congruo.analysis.demo.DemoJob;
import org.congruo.analysis.job.CompareKind;
import org.congruo.analysis.project.Imports;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.project.ProjectFile;
import org.congruo.analysis.project.ProjectRun;
import org.congruo.analysis.session.MapFiles;
import org.congruo.analysis.session.ViewState;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.ui.Ids;
import org.congruo.ui.widgets.Choosers;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.ui.PlatformUI;
import org.osgi.framework.FrameworkUtil;

/** Opens and saves the project, and asks before changes are lost. */
public final class ProjectStore {
  private static final List<String> EXTENSIONS = List.of(Project.EXTENSION, "json");

  private ProjectStore() {}

  public static void startNew() {
    if (mayClose()) {
      Session.get().switchTo(Session.untitled());
    }
  }

  public static void open() {
    Choosers.open(Widgets.window().getShell(), "Open Project", EXTENSIONS, SWT.SINGLE)
        .forEach(ProjectStore::open);
  }

  /** Opens the project at a path. If there is none, the path is opened as a comparison result. */
  public static void open(Path path) {
    Optional<Path> file = ProjectFile.find(path);
    if (file.isEmpty()) {
      Showing.result(path);
    } else if (mayClose()) {
      Background.start(
          "Opening the project", progress -> ProjectFile.read(file.get()), ProjectStore::enter);
    }
  }

  /**
   * Generates the demo project of a simulated bridge in the plug-in's workspace folder, and opens
   * it. If an earlier demo holds the user's work, a new folder is used.
   */
  public static void openDemo() {
    Path stateFolder =
        Platform.getStateLocation(FrameworkUtil.getBundle(ProjectStore.class)).toFile().toPath();
    if (mayClose()) {
      Background.start(
          "Running the demo",
          progress -> {
            DemoJob demo =
                new DemoJob(
                    stateFolder.resolve(
                        Imports.unusedName(
                            "demo",
                            name -> new DemoJob(stateFolder.resolve(name)).wouldReplaceWork())));
            demo.run(progress);
            return demo.project();
          },
          project -> {
            Session.get().switchTo(project);
            showDefaultLayers(project);
          });
    }
  }

  /** Saves the project, asking for a file if it has none yet, and returns whether it was saved. */
  public static boolean save() {
    Project project = Session.get().project();
    return Files.exists(project.file()) ? saveAs(project.file()) : saveAs();
  }

  public static boolean saveAs() {
    return Choosers.save(
            Widgets.window().getShell(),
            "Save Project",
            EXTENSIONS,
            String.valueOf(Session.get().project().file().getFileName()))
        .filter(ProjectStore::saveAs)
        .isPresent();
  }

  /**
   * Saves the project to a file, and returns whether that succeeded. The file is written on another
   * thread. This method waits for the write to finish, since the workbench may be closing. UI
   * events are dispatched during the wait, so the project may be edited or closed before the method
   * returns.
   */
  public static boolean saveAs(Path file) {
    Session session = Session.get();
    Project project = session.project();
    int generation = session.generation();
    if (!file.equals(project.file()) && !Background.active().isEmpty()) {
      Widgets.tell(
          "Save Project",
          "Jobs are still writing into the project's folder. Wait for them, or cancel them.");
      return false;
    }
    ViewState view = Reopening.now();
    AtomicReference<Project> written = new AtomicReference<>(project);
    try {
      PlatformUI.getWorkbench()
          .getProgressService()
          .busyCursorWhile(
              monitor -> {
                Project copy = Imports.saveAs(project, file, new MonitorProgress(monitor));
                view.keepIn(copy);
                written.set(copy);
              });
    } catch (InvocationTargetException wrapped) {
      if (wrapped.getCause() instanceof BadInputException fault) {
        Widgets.tell("Save Project", String.valueOf(fault.getMessage()));
      } else if (!(wrapped.getCause() instanceof CancellationException)) {
        throw new IllegalStateException("The project was not saved", wrapped);
      }
      return false;
    } catch (InterruptedException cancelled) {
      return false;
    }
    if (session.generation() != generation) {
      return false;
    }
    Project saved = Objects.requireNonNull(written.get());
    Project current = session.project();
    session.markSaved(saved);
    RecentProjects.add(saved.file());
    // After saving to another folder, reload the map, whose layers and result still refer to the
    // old folder.
    if (!saved.folder().equals(project.folder())) {
      Reopening.restore(saved, () -> {});
    }
    if (current.equals(project)) {
      return true;
    }
    session.edit(saved.withItems(current.items()).withJobs(current.jobs()));
    return saveAs(file);
  }

  static boolean mayClose() {
    Project project = Session.get().project();
    if (Files.exists(project.file()) && Background.active().isEmpty()) {
      Reopening.now().keepIn(project);
    }
    if (!Session.get().isDirty()) {
      return true;
    }
    int answer =
        MessageDialog.open(
            MessageDialog.QUESTION,
            Widgets.window().getShell(),
            "Unsaved Changes",
            Widgets.plain(
                "Save the changes to " + Session.get().project().file().getFileName() + "?"),
            SWT.NONE,
            "&Save",
            "Do&n't Save",
            IDialogConstants.CANCEL_LABEL);
    return answer == 1 || (answer == 0 && save());
  }

  private static void enter(Project project) {
    Session.get().switchTo(project);
    Widgets.reveal(Ids.MAP_VIEW);
    RecentProjects.add(project.file());
    List<String> lost =
        project.items().stream()
            .filter(item -> !item.missingFiles().isEmpty())
            .map(Item::name)
            .toList();
    if (!lost.isEmpty()) {
      Session.get()
          .warn(
              List.of(
                  Notice.caution(
                      "Files are missing for "
                          + String.join(", ", lost)
                          + ". Double-click one in the Project view to locate it.")));
    }
    Reopening.restore(project, () -> showDefaultLayers(project));
  }

  /**
   * Fills the map for a project that has no saved map state. The map shows the project's layers and
   * its last comparison. If there is no comparison, the first epoch is shown instead.
   */
  private static void showDefaultLayers(Project project) {
    Widgets.reveal(Ids.MAP_VIEW);
    project.itemsOf(Item.Kind.LAYER).stream()
        .filter(
            item -> item.missingFiles().isEmpty() && !MapFiles.isUnknownServer(item.files().get(0)))
        .forEach(Showing::item);
    Background.start(
        "Opening the project",
        progress ->
            project.jobs().stream()
                .filter(
                    job ->
                        job.kind() instanceof CompareKind
                            && new ProjectRun(project).lastOutcome(job).isPresent())
                .reduce((earlier, later) -> later),
        last ->
            last.ifPresentOrElse(
                Showing::job,
                () ->
                    project.epochs().stream()
                        .filter(item -> item.missingFiles().isEmpty())
                        .limit(1)
                        .forEach(Showing::item)));
  }
}
