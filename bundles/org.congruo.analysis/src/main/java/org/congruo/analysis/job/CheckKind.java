package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.accuracy.CheckJob;
import org.congruo.analysis.internal.accuracy.CheckSummary;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.io.cloud.ReadOptions;

/** The {@code check} job. */
@SuppressWarnings("deprecation")
record CheckKind() implements JobKind {
  private static final Parameter<List<Path>> CLOUD =
      Parameter.of(
              "cloud",
              "Cloud",
              Syntax.EPOCH,
              "A cloud or a terrain model, a folder of them, or several joined by commas")
          .positional()
          .required();
  private static final Parameter<Path> POINTS =
      Parameter.of(
              "points",
              "Check points",
              Syntax.file(Syntax.TABLES),
              "Surveyed points as id,x,y,z, in the system of the cloud")
          .required();
  private static final Parameter<Integer> CLASSES =
      CompareKind.CLASSES.otherwise("the ground class, if the cloud has it");
  private static final Parameter<Double> MAX_GAP =
      Parameter.of(
              "max-gap",
              "Widest gap",
              Syntax.METRES,
              "How far the nearest point of the cloud may lie from a check point, in plan")
          .otherwise("0.5, or twice the spacing");
  private static final Parameter<Double> SIGMA =
      Parameter.of(
              "points-sigma",
              "Survey sigma",
              Syntax.METRES,
              "The standard deviation of the check points' heights, which the ASPRS standards add")
          .otherwise("not known");
  private static final Parameter<Path> OUT = Common.outFolder("congruo-check");

  @Override
  public About about() {
    return new About(
        "check",
        "Check Accuracy",
        "Check the heights of a cloud or a terrain model against surveyed points.",
        List.of("Writes checkpoints.csv, checkpoints.gpkg, report.html and summary.json."),
        "survey.laz --points rtk.csv --out check");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group("Check", CLOUD, POINTS, CLASSES, OUT),
        new Group("Test", MAX_GAP, SIGMA, Common.ALPHA),
        new Group("Reading", Common.CRS, Common.COLUMNS, Common.ENCODING));
  }

  @Override
  public Task prepare(Answers answers) {
    Set<Integer> classes = Set.copyOf(answers.all(CLASSES));
    Require.classes(classes);
    CheckJob job =
        new CheckJob(
            EpochFiles.ofGroups(List.of(answers.get(CLOUD))).get(0),
            new ReadOptions(answers.orNull(Common.CRS), classes, answers.all(Common.COLUMNS)),
            answers.get(POINTS),
            answers.orNull(Common.ENCODING),
            Common.positive(answers, MAX_GAP),
            Common.positive(answers, SIGMA),
            Common.alpha(answers, Common.ALPHA),
            answers.get(OUT));
    return (cache, progress) -> {
      CheckSummary summary = job.run(progress);
      return JobOutcome.of(
              summary, summary.answer(), summary.notices(), summary.assumptions(), job.out())
          .withFigures(summary.figures());
    };
  }
}
