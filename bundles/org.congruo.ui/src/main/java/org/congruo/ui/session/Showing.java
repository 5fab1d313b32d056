package org.congruo.ui.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.job.CompareKind;
import org.congruo.analysis.job.ExportKind;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.analysis.job.Parameter;
import org.congruo.analysis.map.LayerLoader;
import org.congruo.analysis.map.LoadedLayer;
import org.congruo.analysis.project.Imports;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.project.ProjectJob;
import org.congruo.analysis.project.ProjectRun;
import org.congruo.analysis.session.MapFiles;
import org.congruo.analysis.session.ViewState;
import org.congruo.analysis.volume.VolumeJob;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.work.Stages;
import org.congruo.render.chart.Figure;
import org.congruo.ui.Ids;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.swt.program.Program;

/** Displays project items and job results. */
public final class Showing {
  private static final String LEFT_OUT = "Left out as vegetation or noise";

  /**
   * A job's outcome, with the charts, layers and comparison that are read in the background before
   * it is displayed.
   */
  private record Prepared(
      JobOutcome outcome,
      List<Figure> figures,
      List<Path> layers,
      Optional<OpenedResult> comparison,
      Optional<ViewState.Sight> wall) {
    static Prepared of(JobOutcome outcome, boolean exported, Progress progress) {
      List<Path> layers = exported ? List.of() : MapFiles.layersOf(outcome);
      Optional<Path> compared = layers.stream().filter(StoredResult::isLayer).findFirst();
      List<Figure> figures =
          outcome.report().filter(unused -> !exported).map(MapFiles::figuresOf).orElse(List.of());
      return new Prepared(
          outcome,
          figures,
          compared.isPresent() ? layers.stream().filter(MapFiles::isLeftOut).toList() : layers,
          compared.map(file -> OpenedResult.of(file, progress)),
          MapFiles.wallAmong(layers));
    }
  }

  private Showing() {}

  /** Adds items to the project, and shows the new layers and the first new epoch on the map. */
  public static void add(List<Item> items) {
    Project project = Session.get().project();
    // Fix the epochs of each existing comparison job by storing their names in the job. A job that
    // names no epochs compares all epochs, and would otherwise include the new epochs too.
    Session.get()
        .edit(
            project
                .withJobs(
                    project.jobs().stream()
                        .map(
                            job ->
                                job.kind() instanceof CompareKind && project.epochs().size() > 1
                                    ? job.with(project.withEpochNames(job.answers()))
                                    : job)
                        .toList())
                .withItems(
                    Imports.inOrderOfTime(
                        Stream.concat(project.items().stream(), items.stream()).toList())));
    Widgets.reveal(Ids.PROJECT_VIEW);
    items.stream().filter(item -> item.kind() == Item.Kind.LAYER).forEach(Showing::item);
    items.stream().filter(item -> item.kind() == Item.Kind.EPOCH).limit(1).forEach(Showing::item);
  }

  public static boolean canMap(Item item) {
    return item.kind() == Item.Kind.EPOCH
        || item.kind() == Item.Kind.TRAJECTORY
        || item.kind() == Item.Kind.LAYER;
  }

  public static void item(Item item) {
    Widgets.reveal(Ids.MAP_VIEW);
    Session.get().map().load(item.name(), item.files(), sourceOf(item, Session.get().project()));
  }

  static BiFunction<LayerLoader, Progress, LoadedLayer> sourceOf(Item item, Project project) {
    return (loader, progress) ->
        switch (item.kind()) {
          case EPOCH -> loader.scan(item.files(), progress);
          case TRAJECTORY -> loader.overlay(MapFiles.trackLayer(project, item, progress));
          default -> loader.overlay(item.files().get(0));
        };
  }

  /** Shows a comparison result on the map. It need not belong to the project. */
  public static void result(Path folderOrGeoPackage) {
    Widgets.reveal(Ids.MAP_VIEW);
    Background.start(
        "Opening the result",
        progress -> OpenedResult.of(folderOrGeoPackage, progress),
        opened -> {
          Session.get().map().remove(LEFT_OUT);
          Session.get().map().show(opened);
          opened.leftOut().ifPresent(Showing::showLeftOut);
          Session.get().showJob(Optional.empty());
          Session.get().showFigures(List.of());
          Session.get().warn(opened.result().stored().notices());
        });
  }

  /** Shows a job's last result, or runs the job if it has none. */
  public static void job(ProjectJob job) {
    ProjectRun run = new ProjectRun(Session.get().project());
    start(
        "Opening " + job.name(),
        job,
        progress -> run.lastOutcome(job).orElseGet(() -> run.run(job, progress).outcome()),
        false);
  }

  /** Shows the summary, warnings and charts of a job's last result, without changing the map. */
  static void outcomeOf(ProjectJob job) {
    ProjectRun run = new ProjectRun(Session.get().project());
    Background.start(
        "Opening " + job.name(),
        progress ->
            run.lastOutcome(job)
                .map(
                    outcome ->
                        new Prepared(
                            outcome,
                            outcome.report().map(MapFiles::figuresOf).orElse(List.of()),
                            List.of(),
                            Optional.empty(),
                            Optional.empty())),
        found -> found.ifPresent(prepared -> tell(job, prepared)));
  }

  /** Runs a job and, unless it is an export, adds it to the project. */
  public static void run(ProjectJob job) {
    Session session = Session.get();
    if (Background.active().stream()
        .anyMatch(state -> state.job().getName().equals("Running " + job.name()))) {
      Widgets.tell(
          job.kind().about().title(), job.name() + " is still running. Wait for it, or cancel it.");
      return;
    }
    if (!(job.kind() instanceof ExportKind)) {
      session.edit(session.project().with(job));
    }
    ProjectRun run = new ProjectRun(session.project());
    start(
        "Running " + job.name(),
        job,
        progress ->
            run.run(markedIfOutOfDate(job, run, Stages.weightless(progress)), progress).outcome(),
        true);
  }

  /**
   * Adds an "Out of date" remark to an export job if the inputs of the exported result have changed
   * since it was computed. Other jobs are returned unchanged.
   */
  private static ProjectJob markedIfOutOfDate(
      ProjectJob export, ProjectRun run, Progress progress) {
    if (!(export.kind() instanceof ExportKind)) {
      return export;
    }
    Path result = export.answers().get(ExportKind.RESULT);
    boolean stale =
        run.project().jobs().stream()
            .anyMatch(
                job ->
                    run.lastOutcome(job)
                            .filter(last -> last.files().stream().anyMatch(result::startsWith))
                            .isPresent()
                        && run.stateOf(job, progress) == ProjectRun.State.OUT_OF_DATE);
    Parameter<?> remark = export.kind().parameter("remark").orElseThrow();
    return !stale
        ? export
        : export.with(
            export
                .answers()
                .with(
                    remark,
                    List.of(
                        ("Out of date: the data or the settings have changed since this was computed. "
                                + String.join("", export.answers().textsOf(remark)))
                            .strip())));
  }

  public static void runAll() {
    ProjectRun run = new ProjectRun(Session.get().project());
    Widgets.reveal(Ids.MAP_VIEW);
    Background.start(
        "Running the project",
        run::run,
        all -> {
          all.forEach(done -> Session.get().states().succeeded(done.job().name()));
          job(
              all.stream()
                  .map(ProjectRun.Done::job)
                  .filter(
                      job -> all.stream().noneMatch(done -> isShown(done.job())) || isShown(job))
                  .reduce(
                      (earlier, later) ->
                          later.kind() instanceof CompareKind
                                  || !(earlier.kind() instanceof CompareKind)
                              ? later
                              : earlier)
                  .orElseThrow());
        },
        cancelled -> Session.get().states().recheck());
  }

  /**
   * Opens the report of the selected job, or else of the result on the map, in the system's
   * browser.
   */
  public static void report() {
    Session session = Session.get();
    Optional<Path> report =
        (session.focus() instanceof Focus.OnOutcome done
                ? done.outcome().report()
                : Optional.<Path>empty())
            .or(() -> session.map().result().map(shown -> shown.stored().report()));
    if (report.filter(Files::isRegularFile).isEmpty()) {
      Widgets.tell("Open Report", "There is no report yet. Run a job or open a result first.");
    } else if (!Program.launch(report.get().toString())) {
      Widgets.tell("Open Report", "No web browser could be started. The report is " + report.get());
    }
  }

  private static void start(
      String name, ProjectJob job, Function<Progress, JobOutcome> work, boolean anew) {
    JobStates states = Session.get().states();
    if (anew) {
      states.mark(job.name(), JobStates.Run.RUNNING);
    }
    Widgets.reveal(Ids.MAP_VIEW);
    Background.start(
        name,
        progress -> {
          try {
            Stages stages = new Stages(progress);
            Progress working = stages.add(19);
            Progress preparing = stages.add(1);
            return Prepared.of(work.apply(working), job.kind() instanceof ExportKind, preparing);
          } catch (BadInputException fault) {
            throw new BadInputException(job.kind().inLabels(fault.message()), fault);
          }
        },
        prepared -> {
          if (anew) {
            states.succeeded(job.name());
          } else {
            states.recheck();
          }
          show(job, prepared);
        },
        cancelled -> {
          if (anew) {
            states.mark(job.name(), cancelled ? JobStates.Run.CANCELLED : JobStates.Run.FAILED);
          }
        });
  }

  private static void show(ProjectJob job, Prepared prepared) {
    Session session = Session.get();
    JobOutcome outcome = prepared.outcome();
    if (prepared.comparison().isPresent()
        || prepared.layers().stream().anyMatch(file -> !MapFiles.isCloud(file))) {
      removeResults();
    }
    prepared.comparison().ifPresent(session.map()::show);
    prepared.wall().ifPresent(session.map()::wantSight);
    for (Path file : prepared.layers()) {
      if (MapFiles.isLeftOut(file)) {
        showLeftOut(file);
      } else if (!MapFiles.isCloud(file)) {
        session
            .map()
            .load(
                job.name()
                    + (file.endsWith(VolumeJob.RASTER)
                        ? " differences"
                        : LayerLoader.isWall(file) ? " across the wall" : ""),
                List.of(file),
                (loader, progress) -> loader.overlay(file));
      } else {
        keep(Item.Kind.EPOCH, job, file);
      }
    }
    if (job.kind().about().command().equals("calibrate")) {
      keep(Item.Kind.SENSOR, job, outcome.files().get(0));
    }
    tell(job, prepared);
  }

  private static void showLeftOut(Path file) {
    Session.get().map().load(LEFT_OUT, List.of(file), (loader, progress) -> loader.overlay(file));
  }

  /**
   * Removes all job results from the map. Only one is shown at a time, so that an earlier result
   * cannot show through a later one.
   */
  private static void removeResults() {
    Session session = Session.get();

    session.map().layers().stream()
        .filter(
            entry ->
                entry.content() instanceof LayerEntry.Patches
                    || (entry.content() instanceof LayerEntry.Loaded
                        && session.project().item(entry.name()).isEmpty()))
        .forEach(session.map()::remove);
  }

  private static void tell(ProjectJob job, Prepared prepared) {
    Session session = Session.get();
    JobOutcome outcome = prepared.outcome();
    if (job.kind() instanceof ExportKind) {
      session.warnAlso(outcome.notices());
    } else {
      session.showJob(Optional.of(job.name()));
      session.showFigures(prepared.figures());
      session.warn(outcome.notices());
      Widgets.reveal(
          !(job.kind() instanceof CompareKind) && outcome.table().isEmpty()
              ? Ids.CHART_VIEW
              : Ids.TABLE_VIEW);
    }
    session.focusOn(new Focus.OnOutcome(job.name(), outcome));
    Widgets.reveal(Ids.INSPECTOR_VIEW);
  }

  /** Adds a job's output to the project as an item, for use by other jobs. */
  private static void keep(Item.Kind kind, ProjectJob job, Path file) {
    Project project = Session.get().project();
    Item made =
        new Item(
            kind,
            Imports.unusedName(
                job.name().replace(',', ' '), name -> project.item(name).isPresent()),
            file);
    if (project.items().stream().noneMatch(item -> item.files().equals(made.files()))) {
      add(List.of(made));
    }
  }

  private static boolean isShown(ProjectJob job) {
    return Session.get().shownJob().equals(Optional.of(job.name()));
  }
}
