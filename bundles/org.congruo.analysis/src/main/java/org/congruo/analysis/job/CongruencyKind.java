package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.analysis.SnoopingSummary;
import org.congruo.analysis.congruency.CongruencyJob;
import org.congruo.analysis.congruency.CongruencySummary;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.core.Fact;
import org.congruo.core.ShapeKind;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.TestRule;

/** The {@code congruency} job. */
record CongruencyKind() implements JobKind {
  private static final Parameter<Path> FIRST =
      Common.input("a", "First patch", Syntax.CLOUDS, "The patch in the first epoch");
  private static final Parameter<Path> SECOND =
      Common.input("b", "Second patch", Syntax.CLOUDS, "The same patch in the second");
  private static final Parameter<ShapeKind> SHAPE =
      Parameter.of(
              "shape",
              "Shape",
              Syntax.choice(List.of(ShapeKind.PLANE, ShapeKind.SPHERE)),
              "What the patches are")
          .usually("plane");

  @Override
  public About about() {
    return new About(
        "congruency",
        "Test Congruency",
        "Test whether two cut-out patches are the same plane or sphere, under each noise model.",
        List.of(),
        "before.xyz after.xyz --sensor sensor.json --station 0,0,0");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group(
            "Patches",
            FIRST,
            SECOND,
            SHAPE,
            Common.ALPHA,
            Common.TEST,
            Common.REGISTRATION,
            Common.SNOOP),
        Common.SCANNER,
        Common.READING);
  }

  @Override
  public Task prepare(Answers answers) {
    CongruencyJob job =
        new CongruencyJob(
            answers.get(FIRST),
            answers.get(SECOND),
            answers.get(SHAPE),
            Common.noise(answers),
            new TestRule(
                answers.get(Common.TEST), Common.alpha(answers, Common.ALPHA), Correction.NONE),
            answers.get(Common.REGISTRATION),
            answers.orNull(Common.CRS),
            answers.all(Common.COLUMNS),
            answers.isSet(Common.SNOOP));
    return (cache, progress) -> {
      CongruencySummary summary = job.run(progress);
      List<Fact> facts =
          Stream.concat(
                  summary.noise().statements().stream(),
                  summary.snooping().stream().map(SnoopingSummary::fact))
              .toList();
      return JobOutcome.of(summary, summary.answer(), summary.notices(), facts)
          .withTable(summary.table());
    };
  }
}
