package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.georeference.GeoreferenceJob;
import org.congruo.analysis.georeference.GeoreferenceSettings;
import org.congruo.analysis.georeference.GeoreferenceSummary;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.core.Keyword;

/** {@code georeference}. */
record GeoreferenceKind() implements JobKind {
  private static final Parameter<Path> SCAN =
      Common.input("scan", "Scan", Syntax.CLOUDS, "A cloud in the scanner's own frame");
  private static final Parameter<Path> TRAJECTORY =
      Parameter.of(
              "trajectory",
              "Trajectories",
              Syntax.file(Syntax.TRAJECTORIES),
              "RTKLIB .pos, NMEA, SBET, TUM or CSV; once per antenna")
          .required()
          .taking(Parameter.Count.REPEATED);
  private static final Parameter<Path> MOUNT =
      Parameter.of(
              "mount",
              "Mount",
              Syntax.file(List.of("json")),
              "How the scanner sits relative to the antennas or the platform")
          .required();
  private static final Parameter<Path> OUT =
      Parameter.of("out", "Cloud", Syntax.outFile("las"), "A .las file")
          .otherwise("NAME-georeferenced.las");
  private static final Parameter<String> CRS =
      Common.CRS.explained("The coordinate system of the output").otherwise("the UTM zone");
  private static final Parameter<Path> PROFILES =
      Parameter.of(
              "profiles",
              "Head angles",
              Syntax.file(Syntax.TABLES),
              "The head's angles as time,angle, and optionally roll,pitch")
          .otherwise("from the points");
  private static final Parameter<Double> POSITION_SIGMA =
      Parameter.of(
              "position-sigma",
              "Position sigma",
              Syntax.METRES,
              "A GNSS error that lasts through the scan, which its epochs cannot show")
          .usually("0");

  private static final Parameter<North> NORTH =
      Parameter.of(
              "attitude-north",
              "Attitude's north",
              Syntax.choice(North.class),
              "The north to which the trajectory's heading or quaternions refer")
          .otherwise("grid for quaternions with map coordinates, else true");

  private static final Parameter<String> TRAJECTORY_COLUMNS =
      Collocating.columns("trajectory-columns");

  private enum North implements Keyword {
    TRUE,
    GRID
  }

  @Override
  public About about() {
    return new About(
        "georeference",
        "Geo-reference Scan",
        "Put a static or kinematic scan on the map from GNSS trajectories, with its uncertainty.",
        List.of(),
        "raw.las --trajectory rover.pos --mount mount.json --crs EPSG:25832");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group("Scan", SCAN, TRAJECTORY, MOUNT, PROFILES, CRS, OUT),
        new Group(
            "Reading",
            Collocating.TRAJECTORY_CRS,
            NORTH,
            POSITION_SIGMA,
            Common.COLUMNS,
            TRAJECTORY_COLUMNS),
        Collocating.MODEL,
        Collocating.CLOCK);
  }

  @Override
  public Task prepare(Answers answers) {
    Require.that(!answers.all(TRAJECTORY).isEmpty(), "--trajectory is missing.");
    GeoreferenceSettings usual =
        GeoreferenceSettings.of(answers.get(SCAN), answers.all(TRAJECTORY), answers.get(MOUNT));
    GeoreferenceSettings settings =
        usual
            .withOutput(
                answers.find(OUT).orElse(usual.out()),
                answers.orNull(CRS),
                answers.orNull(Collocating.TRAJECTORY_CRS))
            .withInputs(
                answers.orNull(PROFILES),
                answers.orNull(Collocating.ACCURACY),
                answers.all(Common.COLUMNS))
            .withClock(
                answers.get(Collocating.TIME_OFFSET), Common.positive(answers, Collocating.MAX_GAP))
            .withModel(
                answers.get(Collocating.METHOD),
                Collocating.settings(answers),
                answers.get(POSITION_SIGMA));
    return (cache, progress) -> {
      Common.requireReplaceable(answers, OUT, settings.out());
      GeoreferenceSummary summary =
          new GeoreferenceJob(
                  settings,
                  answers.all(TRAJECTORY_COLUMNS),
                  answers.find(NORTH).map(North.GRID::equals).orElse(null))
              .run(progress);
      return JobOutcome.of(
          summary,
          summary.answer(),
          summary.warnings(),
          summary.facts(),
          settings.out(),
          settings.placement(),
          settings.report());
    };
  }
}
