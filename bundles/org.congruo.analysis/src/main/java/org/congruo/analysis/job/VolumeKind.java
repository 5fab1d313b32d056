package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.volume.VolumeJob;
import org.congruo.analysis.volume.VolumeSettings;
import org.congruo.analysis.volume.VolumeSummary;
import org.congruo.core.work.Workers;

/** The {@code volume} job. */
record VolumeKind() implements JobKind {
  private static final String RIM = "rim";

  private static final Parameter<List<Path>> REFERENCE =
      CompareKind.REFERENCE.explained("The first epoch: a cloud, a terrain model or a design mesh");
  private static final Parameter<List<Path>> LATER =
      Parameter.of(
              "later",
              "Later epochs",
              Syntax.EPOCH,
              "Later epochs, each measured from the first, or from the base")
          .positional()
          .taking(Parameter.Count.REPEATED);
  private static final Parameter<String> BASE =
      Parameter.of(
              "base",
              "Base",
              Syntax.text("rim|HEIGHT", VolumeKind::base),
              "Measure every epoch from the ground around each polygon (rim), or from a height in metres")
          .otherwise("the first epoch");
  private static final Parameter<Path> AREA =
      CompareKind.AREA
          .explained(
              "Polygons, each of which gets its volumes; an upright one is measured across its wall")
          .otherwise("all common ground");
  private static final Parameter<Double> CELL =
      Parameter.of(
              "cell",
              "Square size",
              Syntax.METRES,
              "The edge of the squares in which heights are taken")
          .otherwise("from the point density");
  private static final Parameter<Double> MAX_DISTANCE =
      CompareKind.MAX_DISTANCE
          .explained("How far before and behind an upright polygon points count")
          .otherwise("a quarter of its diagonal");
  private static final Parameter<Path> OUT = Common.outFolder(VolumeSettings.DEFAULT_OUT);

  @Override
  public About about() {
    return new About(
        "volume",
        "Measure Volumes",
        "Measure cut and fill against another epoch, a terrain model, a design or a base.",
        List.of(
            "Writes volumes.gpkg, volumes.csv, differences.tif, map.png, report.html and summary.json."),
        "march.laz june.laz --area piles.gpkg --stable yard.gpkg");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group(
            "Volumes",
            REFERENCE,
            LATER,
            BASE,
            AREA,
            CompareKind.STABLE,
            CompareKind.TOLERANCE,
            OUT),
        new Group(
            "Surfaces",
            CompareKind.DATES,
            CompareKind.CLASSES,
            CELL,
            MAX_DISTANCE,
            CompareKind.EXCLUDE,
            CompareKind.STABLE_OUTSIDE,
            CompareKind.ADJUST,
            CompareKind.VEGETATION,
            CompareKind.BARE,
            CompareKind.TARGET_RADIUS,
            CompareKind.DOME),
        new Group("Test", Common.ALPHA, Common.CORRECTION, Common.REGISTRATION),
        Common.SCANNER,
        CompareKind.READING);
  }

  @Override
  public Task prepare(Answers answers) {
    VolumeSettings.Builder builder =
        VolumeSettings.builder(
                CompareKind.epochs(answers.get(REFERENCE), answers.all(LATER), answers))
            .dates(answers.all(CompareKind.DATES))
            .out(answers.get(OUT))
            .ground(CompareKind.ground(answers, null, AREA))
            .lengths(
                answers.orNull(CELL),
                answers.orNull(MAX_DISTANCE),
                answers.orNull(CompareKind.TOLERANCE))
            .reading(
                Set.copyOf(answers.all(CompareKind.CLASSES)),
                answers.orNull(Common.CRS),
                answers.all(Common.COLUMNS))
            .test(answers.get(Common.ALPHA), answers.get(Common.CORRECTION))
            .errors(answers.get(Common.REGISTRATION), Common.noise(answers))
            .machine(
                answers.find(CompareKind.THREADS).orElse(Workers.allCores().threads()),
                answers.orNull(CompareKind.SCRATCH));
    VolumeSettings settings =
        answers
            .find(BASE)
            .map(
                base ->
                    base.equals(RIM) ? builder.overRim() : builder.overLevel(Syntax.decimal(base)))
            .orElse(builder)
            .build();
    return GridOptions.around(
        answers,
        (cache, progress) -> {
          VolumeSummary summary = new VolumeJob(settings).run(progress);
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

  private static String base(String text) {
    Require.that(
        text.matches("(?i)rim|[+-]?[\\d.]+(e[+-]?\\d+)?"),
        "'"
            + text
            + "' is neither rim nor a height in metres, such as 102.5. Give a file as the first epoch instead.");
    return text.toLowerCase(Locale.ROOT);
  }
}
