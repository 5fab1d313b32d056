package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.targets.TargetsJob;
import org.congruo.analysis.targets.TargetsSummary;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;

/** The {@code targets} job. */
record TargetsKind() implements JobKind {
  private static final Parameter<Path> EPOCHS =
      Common.input("epochs", "Epochs", Syntax.CLOUDS, "The reference epoch, then the later ones")
          .taking(Parameter.Count.REPEATED);
  private static final Parameter<Path> POSITIONS =
      Parameter.of(
              "positions",
              "Positions",
              Syntax.file(Syntax.TABLES),
              "The targets' approximate places, as id,x,y,z")
          .required();
  private static final Parameter<Path> OUT = Common.outFolder(TargetsJob.DEFAULT_OUT);
  private static final Parameter<Double> RADIUS =
      Common.RADIUS.explained("The targets' radius").otherwise("estimated, up to about 0.1");
  private static final Parameter<Double> SEARCH =
      Parameter.of(
              "search",
              "Search distance",
              Syntax.METRES,
              "How far a centre may lie from its given place")
          .usually(String.valueOf(TargetsJob.DEFAULT_SEARCH));

  @Override
  public About about() {
    return new About(
        "targets",
        "Test Targets",
        "Find sphere targets in each epoch, and test the movement of their centres.",
        List.of("Writes targets.gpkg, targets.csv, report.html and summary.json."),
        "before.las after.las --positions spheres.csv --radius 0.0725");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group("Targets", EPOCHS, POSITIONS, RADIUS, SEARCH, Common.ENCODING, OUT),
        new Group("Test", Common.ALPHA, Common.CORRECTION, Common.REGISTRATION),
        Common.SCANNER,
        Common.READING);
  }

  @Override
  public Task prepare(Answers answers) {
    Require.that(
        answers.all(EPOCHS).size() > 1, "Give a reference epoch and at least one later epoch.");
    TargetsJob job =
        new TargetsJob(
            answers.all(EPOCHS),
            answers.get(POSITIONS),
            answers.get(OUT),
            Common.positive(answers, RADIUS),
            answers.get(SEARCH),
            Common.noise(answers),
            new TestRule(
                TestKind.DISTANCE,
                Common.alpha(answers, Common.ALPHA),
                answers.get(Common.CORRECTION)),
            answers.get(Common.REGISTRATION),
            answers.orNull(Common.CRS),
            answers.all(Common.COLUMNS),
            answers.orNull(Common.ENCODING));
    return (cache, progress) -> {
      TargetsSummary summary = job.run(progress);
      return JobOutcome.of(summary, summary.answer(), summary.notices(), List.of(), job.out())
          .withTable(summary.table());
    };
  }
}
