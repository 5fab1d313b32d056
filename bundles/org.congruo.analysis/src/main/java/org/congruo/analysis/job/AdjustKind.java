package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.adjust.AdjustJob;
import org.congruo.analysis.internal.adjust.AdjustSummary;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.io.file.Remote;

/** The {@code adjust} job. */
@SuppressWarnings("deprecation")
record AdjustKind() implements JobKind {
  private static final Parameter<List<Path>> EPOCH =
      Parameter.of(
              "epoch",
              "Epoch",
              Syntax.EPOCH,
              "A cloud, a folder of clouds, or several joined by commas")
          .positional()
          .required();
  private static final Parameter<Path> CONTROL =
      Parameter.of(
              "control",
              "Control points",
              Syntax.file(Syntax.TABLES),
              "Surveyed points as id,x,y,z, and optionally kind (height, mark or sphere), sigma and radius")
          .otherwise("none");
  private static final Parameter<Double> CONTROL_SIGMA =
      Parameter.of(
              "control-sigma",
              "Control sigma",
              Syntax.METRES,
              "The standard deviation of control points that state none")
          .usually("0.005");
  private static final Parameter<Path> OUT = Common.outFolder("congruo-adjusted");

  @Override
  public About about() {
    return new About(
        "adjust",
        "Adjust Scans",
        "Adjust the stations, passes or strips of one epoch to each other, and to control points.",
        List.of(
            "Writes each input under its own name with its uncertainty, scans.csv, corrections.csv, scans.gpkg, report.html and summary.json; for a drive also its trajectory and mount.json.",
            "compare, volume and displacement adjust by themselves, but take no control points."),
        "pass1.las,pass2.las --control marks.csv --out adjusted");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group(
            "Scans",
            EPOCH,
            CONTROL,
            CONTROL_SIGMA,
            CompareKind.CLASSES,
            OUT,
            Common.FORMAT,
            Common.POINT_SIGMAS),
        new Group(
            "Reading",
            Common.CRS,
            GridOptions.GEOID,
            GridOptions.GRID,
            Common.COLUMNS,
            CompareKind.THREADS,
            CompareKind.SCRATCH,
            CompareKind.SPARK));
  }

  @Override
  public Task prepare(Answers answers) {
    Require.positive(CONTROL_SIGMA.mention(), answers.get(CONTROL_SIGMA));
    Require.classes(CompareKind.reading(answers).classes());
    Require.that(
        CompareKind.threads(answers) >= 1, Message.of(Setting.THREADS, " must be 1 or more."));
    AdjustJob job =
        new AdjustJob(
            EpochFiles.ofGroups(List.of(answers.get(EPOCH))).get(0),
            CompareKind.reading(answers),
            answers.orNull(CONTROL),
            answers.get(CONTROL_SIGMA),
            answers.get(OUT),
            answers.get(Common.FORMAT),
            answers.isSet(Common.POINT_SIGMAS),
            CompareKind.threads(answers),
            answers.orNull(CompareKind.SCRATCH),
            answers.orNull(CompareKind.SPARK));
    return GridOptions.around(
        answers,
        (cache, progress) -> {
          AdjustSummary summary = job.run(progress);
          return JobOutcome.of(summary, summary.answer(), summary.notices(), summary.assumptions())
              .withFigures(summary.figures())
              .withTable(summary.table())
              .withFiles(Remote.is(job.out()) ? List.of() : List.of(job.out()));
        });
  }
}
