package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.classify.ClassifyJob;
import org.congruo.analysis.internal.classify.ClassifySummary;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.InputFiles;

/** The {@code classify} job. */
@SuppressWarnings("deprecation")
record ClassifyKind() implements JobKind {
  private static final Parameter<Path> CLOUD =
      Common.input("cloud", "Cloud", Syntax.CLOUDS, "A scan without classes");
  private static final Parameter<Path> OUT =
      Parameter.of(
              "out",
              "Classified cloud",
              Syntax.outFile("las", "laz"),
              "The same points in their order, with their attributes and new classes")
          .otherwise("NAME-classified.las");
  private static final Parameter<List<Vector3>> STATION =
      Parameter.of(
              "station",
              "Stations",
              Syntax.STATIONS,
              "Where the scanner stood, which shows mixed pixels. Join several stations with /")
          .otherwise("those of the file");

  @Override
  public About about() {
    return new About(
        "classify",
        "Classify Points",
        "Give each point a class: ground and rock, vegetation, noise, or other.",
        List.of(
            "Writes LAS classes: 2 ground and rock, 3 to 5 vegetation, 6 walls and roofs, 7 noise, 1 other.",
            "compare, volume and displacement leave out vegetation and noise by themselves."),
        "slope.e57 --out slope.las");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group("Cloud", CLOUD, STATION, CompareKind.BARE, OUT),
        new Group("Reading", Common.CRS, Common.COLUMNS, CompareKind.THREADS, CompareKind.SCRATCH));
  }

  @Override
  public Task prepare(Answers answers) {
    Path cloud = answers.get(CLOUD);
    Path out = answers.find(OUT).orElse(Path.of(InputFiles.stem(cloud) + "-classified.las"));
    Require.cloudName(out);
    Require.that(
        CompareKind.threads(answers) >= 1, Message.of(Setting.THREADS, " must be 1 or more."));
    ClassifyJob job =
        new ClassifyJob(
            cloud,
            new ReadOptions(answers.orNull(Common.CRS), Set.of(), answers.all(Common.COLUMNS)),
            answers.find(STATION).orElse(List.of()),
            answers.orNull(CompareKind.BARE),
            out,
            CompareKind.threads(answers),
            answers.orNull(CompareKind.SCRATCH));
    return (cache, progress) -> {
      Common.requireReplaceable(answers, OUT, out);
      ClassifySummary summary = job.run(progress);
      return JobOutcome.of(summary, summary.answer(), summary.notices(), summary.assumptions(), out)
          .withTable(summary.table());
    };
  }
}
