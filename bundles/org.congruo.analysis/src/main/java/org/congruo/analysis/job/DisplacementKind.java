package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.displacement.DisplacementJob;
import org.congruo.analysis.internal.displacement.DisplacementSettings;
import org.congruo.analysis.internal.displacement.DisplacementSummary;

/** The {@code displacement} job. */
record DisplacementKind() implements JobKind {
  static final Parameter<List<Path>> REFERENCE =
      CompareKind.REFERENCE.explained(
          "The first epoch: a cloud, a terrain model, a folder of clouds, or several joined by commas");
  private static final Parameter<List<Path>> LATER =
      Parameter.of("later", "Later epoch", Syntax.EPOCH, "The later epoch").positional().required();
  private static final Parameter<Double> WINDOW =
      Parameter.of(
              "window",
              "Window size",
              Syntax.METRES,
              "The edge of the pieces of surface that each get a vector")
          .otherwise("from the point density");
  private static final Parameter<Double> RANGE =
      CompareKind.MAX_DISTANCE
          .explained("The largest movement to look for, up to three windows")
          .otherwise("one window");
  private static final Parameter<Path> OUT = Common.outFolder(DisplacementSettings.DEFAULT_OUT);

  @Override
  public About about() {
    return new About(
        "displacement",
        "Measure Displacement",
        "Find which way the surface moved: 3-D vectors, each with its uncertainty.",
        List.of(
            "Writes vectors.gpkg, vectors.csv, vectors.tif, bodies.csv, map.png, report.html and summary.json."),
        "2023.laz 2024.laz --window 6 --stable auto");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group(
            "Epochs",
            REFERENCE,
            LATER,
            CompareKind.STABLE,
            CompareKind.DATES,
            CompareKind.CLASSES,
            WINDOW,
            OUT),
        new Group(
            "Windows",
            CompareKind.AREA,
            CompareKind.EXCLUDE,
            CompareKind.STABLE_OUTSIDE,
            CompareKind.ADJUST,
            CompareKind.VEGETATION,
            CompareKind.BARE,
            RANGE,
            Common.STATION,
            CompareKind.MATRIX,
            CompareKind.TARGET_RADIUS,
            CompareKind.DOME),
        new Group("Test", Common.ALPHA, Common.CORRECTION, Common.REGISTRATION),
        CompareKind.READING);
  }

  @Override
  public Task prepare(Answers answers) {
    List<EpochFiles> epochs =
        CompareKind.epochs(answers.get(REFERENCE), List.of(answers.get(LATER)), answers);
    List<Path> matrices = answers.all(CompareKind.MATRIX);
    Require.matricesFor(epochs.size(), matrices);
    DisplacementSettings settings =
        new DisplacementSettings(
            epochs,
            answers.all(CompareKind.DATES),
            answers.get(OUT),
            answers.orNull(WINDOW),
            answers.orNull(RANGE),
            CompareKind.ground(answers, null, CompareKind.AREA),
            matrices.isEmpty() ? null : matrices.get(0),
            CompareKind.reading(answers),
            answers.all(Common.STATION),
            answers.get(Common.ALPHA),
            answers.get(Common.CORRECTION),
            answers.get(Common.REGISTRATION),
            CompareKind.threads(answers),
            answers.orNull(CompareKind.SCRATCH));
    return GridOptions.around(
        answers,
        (cache, progress) -> {
          DisplacementSummary summary = new DisplacementJob(settings).run(progress);
          return JobOutcome.of(
                  summary,
                  summary.answer(),
                  summary.notices(),
                  summary.assumptions(),
                  settings.out())
              .withFigures(summary.figures())
              .withTable(summary.table());
        });
  }
}
