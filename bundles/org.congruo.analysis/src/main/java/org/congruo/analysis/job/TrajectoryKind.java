package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.trajectory.TrajectoryJob;
import org.congruo.analysis.trajectory.TrajectorySettings;
import org.congruo.analysis.trajectory.TrajectorySummary;

/** The {@code trajectory} job. */
record TrajectoryKind() implements JobKind {
  private static final Parameter<Path> FILE =
      Common.input(
          "file",
          "Trajectory",
          Syntax.TRAJECTORIES,
          "RTKLIB .pos, Emlid .LLH, NMEA, SBET, TUM or a table");
  private static final Parameter<Path> AT =
      Parameter.of(
              "at",
              "Times",
              Syntax.file("TIMES_FILE", Syntax.TABLES, List.of()),
              "The times to predict, one per line")
          .otherwise("the trajectory's own");
  private static final Parameter<Double> RATE =
      Parameter.of("rate", "Rate", Syntax.number("HZ", "Hz"), "Predict at this rate instead");
  private static final Parameter<Path> OUT =
      Parameter.of(
              "out",
              "Table",
              Syntax.outFile("csv"),
              "The table; a GeoPackage and a report are written beside it")
          .otherwise("NAME-predicted.csv");
  private static final Parameter<String> CRS =
      Common.CRS.explained("The coordinate system of the GeoPackage").otherwise("the UTM zone");

  private static final Parameter<String> COLUMNS = Collocating.columns("columns");

  @Override
  public About about() {
    return new About(
        "trajectory",
        "Interpolate Trajectory",
        "Filter and interpolate a GNSS trajectory by least-squares collocation.",
        List.of(),
        "rover.pos --rate 50 --out rover.csv");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group("Trajectory", FILE, AT, RATE, CRS, OUT),
        Collocating.MODEL,
        Collocating.CLOCK,
        new Group(
            "Reading", Collocating.TRAJECTORY_CRS, GridOptions.GEOID, GridOptions.GRID, COLUMNS));
  }

  @Override
  public Task prepare(Answers answers) {
    TrajectorySettings usual = TrajectorySettings.of(answers.get(FILE));
    TrajectorySettings settings =
        usual
            .withAccuracy(answers.orNull(Collocating.ACCURACY))
            .withOutput(answers.find(OUT).orElse(usual.out()), answers.orNull(CRS))
            .withTimes(
                answers.orNull(AT),
                Common.positive(answers, RATE),
                answers.get(Collocating.TIME_OFFSET),
                Common.positive(answers, Collocating.MAX_GAP))
            .withModel(answers.get(Collocating.METHOD), Collocating.settings(answers));
    return GridOptions.around(
        answers,
        (cache, progress) -> {
          Common.requireReplaceable(answers, OUT, settings.out());
          TrajectorySummary summary =
              new TrajectoryJob(
                      settings, answers.all(COLUMNS), answers.orNull(Collocating.TRAJECTORY_CRS))
                  .run(progress);
          return JobOutcome.of(
              summary,
              summary.answer(),
              summary.notices(),
              summary.facts(),
              settings.out(),
              settings.layer(),
              settings.report());
        });
  }
}
