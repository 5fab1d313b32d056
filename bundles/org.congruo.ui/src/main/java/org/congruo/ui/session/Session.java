package org.congruo.ui.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.congruo.analysis.map.SectionFile;
import org.congruo.analysis.project.Imports;
import org.congruo.analysis.project.Project;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.render.chart.Figure;
import org.congruo.ui.Ids;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchListener;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/**
 * The state shared by all views: one project, one map and one selection. Use it on the UI thread
 * only.
 */
public final class Session {
  /** The parts of the session whose changes are announced to listeners. */
  public enum Change {
    PROJECT,
    LAYERS,
    RESULT,
    FOCUS,
    FIGURES,
    WARNINGS,
    JOBS,
    STATES
  }

  private static @Nullable Session instance;

  private final List<Consumer<Change>> listeners = new ArrayList<>();
  private final MapContent map = new MapContent(this);
  private Project project = untitled();
  private Project saved = project;
  private Focus focus = new Focus.OnNothing();
  private List<Figure> figures = List.of();
  private Optional<SectionFile> section = Optional.empty();
  private List<Notice> warnings = List.of();
  private final JobStates states = new JobStates(this);
  private final DrawingEdits drawings = new DrawingEdits();
  private Optional<String> shownJob = Optional.empty();
  private int generation;

  private Session() {}

  public static Session get() {
    if (instance == null) {
      instance = new Session();
      Session made = instance;
      // Recheck the results whenever the window is activated, since another program may have
      // changed their input files.
      Widgets.window().getShell().addListener(SWT.Activate, event -> made.states.recheck());
      PlatformUI.getWorkbench()
          .addWorkbenchListener(
              new IWorkbenchListener() {
                @Override
                public boolean preShutdown(IWorkbench workbench, boolean forced) {
                  return forced || ProjectStore.mayClose();
                }

                @Override
                public void postShutdown(IWorkbench workbench) {
                  Job.getJobManager().cancel(Background.class);
                }
              });
    }
    return instance;
  }

  /** Returns an empty project in a folder that does not exist yet. */
  static Project untitled() {
    Path home = Path.of(System.getProperty("user.home"), "Congruo");
    String name = Imports.unusedName("Untitled", taken -> Files.exists(home.resolve(taken)));
    return Project.empty(home.resolve(name).resolve(name + "." + Project.EXTENSION));
  }

  /** Adds a listener, which is removed when {@code owner} is disposed. */
  public void listen(Control owner, Consumer<Change> listener) {
    listeners.add(listener);
    owner.addListener(SWT.Dispose, event -> listeners.remove(listener));
  }

  void announce(Change change) {
    List.copyOf(listeners).forEach(listener -> listener.accept(change));
  }

  public Project project() {
    return project;
  }

  public void edit(Project changed) {
    project = changed;
    announce(Change.PROJECT);
    states.recheck();
    if (Ids.isStandalone()) {
      Widgets.window()
          .getShell()
          .setText(
              (isDirty() ? "*" : "")
                  + project.file().getFileName().toString().replaceFirst("\\.[^.]*$", "")
                  + " – Congruo");
    }
  }

  public boolean isDirty() {
    return !project.equals(saved);
  }

  void markSaved(Project written) {
    saved = written;
    edit(written);
  }

  /** Switches to another project, and discards the previous project's state. */
  void switchTo(Project other) {
    generation++;
    Job.getJobManager().cancel(Background.class);
    focusOn(new Focus.OnNothing());
    map.clear();
    states.clear();
    drawings.clear();
    shownJob = Optional.empty();
    showFigures(List.of());
    warn(List.of());
    markSaved(other);
  }

  /**
   * Returns a counter that increases with each switch of project, so that background jobs can
   * detect that their project was closed.
   */
  int generation() {
    return generation;
  }

  public JobStates states() {
    return states;
  }

  public DrawingEdits drawings() {
    return drawings;
  }

  /** Returns the name of the job whose result was shown last. */
  public Optional<String> shownJob() {
    return shownJob;
  }

  void showJob(Optional<String> name) {
    shownJob = name;
    announce(Change.WARNINGS);
  }

  public MapContent map() {
    return map;
  }

  public Focus focus() {
    return focus;
  }

  public void focusOn(Focus other) {
    if (!other.equals(focus)) {
      focus = other;
      announce(Change.FOCUS);
    }
  }

  public List<Figure> figures() {
    return figures;
  }

  /** Returns the section profile that the chart view currently shows, if any. */
  public Optional<SectionFile> section() {
    return section;
  }

  public void showFigures(List<Figure> others) {
    showFigures(others, Optional.empty());
  }

  public void showFigures(List<Figure> others, Optional<SectionFile> cut) {
    figures = others;
    section = cut;
    announce(Change.FIGURES);
  }

  /**
   * Returns the warnings, most serious first. If the displayed result is out of date, each call
   * adds a warning about that, so that the user cannot dismiss it.
   */
  public List<Notice> warnings() {
    return Notices.ranked(
        Stream.concat(shownJob.flatMap(states::doubtAbout).stream(), warnings.stream()).toList());
  }

  void warnAlso(List<Notice> more) {
    warn(Stream.concat(warnings.stream(), more.stream()).toList());
  }

  public void warn(List<Notice> others) {
    warnings = others;
    announce(Change.WARNINGS);
  }
}
