package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.georeference.GeoreferenceJob;
import org.congruo.analysis.georeference.GeoreferenceSettings;
import org.congruo.analysis.georeference.GeoreferenceSummary;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.core.Keyword;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Setting;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.file.InputFiles;
import org.congruo.io.output.StagedOutput;
import org.jspecify.annotations.Nullable;

/** The {@code georeference} job. */
record GeoreferenceKind() implements JobKind {
  private static final Parameter<Path> SCAN =
      Common.input("scan", "Scan", Syntax.CLOUDS, "A cloud in the scanner's own frame")
          .taking(Parameter.Count.REPEATED);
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
              "How the scanner sits relative to the antennas or the platform; once, or once for each scan")
          .required()
          .taking(Parameter.Count.REPEATED);
  private static final Parameter<Path> OUT =
      Parameter.of(
              "out",
              "Cloud",
              Syntax.outFile("las", "laz"),
              "A .las, .laz or .copc.laz file; for several scans, a folder")
          .otherwise("NAME-georeferenced.las");
  private static final Parameter<String> CRS =
      Common.CRS.explained("The coordinate system of the output").otherwise("the UTM zone");
  private static final Parameter<Path> PROFILES =
      Parameter.of(
              "profiles",
              "Head angles",
              Syntax.file(Syntax.TABLES),
              "The head's angles as time,angle, and optionally roll,pitch; once, or once for each scan")
          .taking(Parameter.Count.REPEATED)
          .otherwise("from the points");
  private static final Parameter<Double> POSITION_SIGMA =
      Parameter.of(
              "position-sigma",
              "Position sigma",
              Syntax.METRES,
              "The sigma of a constant GNSS error, which the trajectory cannot show")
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
        new Group(
            "Scan",
            SCAN,
            TRAJECTORY,
            MOUNT,
            PROFILES,
            CRS,
            OUT,
            Common.FORMAT,
            Common.POINT_SIGMAS),
        new Group(
            "Reading",
            GridOptions.GEOID,
            GridOptions.GRID,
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
    Require.that(!answers.all(SCAN).isEmpty(), "SCAN is missing.");
    Require.that(
        !answers.all(TRAJECTORY).isEmpty(), Message.of(Setting.TRAJECTORY, " is missing."));
    Require.that(!answers.all(MOUNT).isEmpty(), Message.of(Setting.MOUNT, " is missing."));
    List<Path> scans = answers.all(SCAN);
    Require.that(
        scans.size() == 1 || answers.find(OUT).filter(LasWriter::writes).isEmpty(),
        Message.of(
            Setting.OUT,
            " must be a folder for several scans. Each is written there under its own name."));
    List<GeoreferenceSettings> all =
        IntStream.range(0, scans.size()).mapToObj(scan -> settingsOf(scan, answers)).toList();
    Require.that(
        all.stream().map(GeoreferenceSettings::out).distinct().count() == all.size(),
        "Two of the scans have one name, and would be written to one file. Rename one of them.");
    return GridOptions.around(
        answers,
        (cache, progress) -> {
          for (GeoreferenceSettings settings : all) {
            if (all.size() > 1) {
              InputFiles.require(settings.scan());
              StagedOutput.requireOursOrAbsent(settings.out());
              Require.that(
                  scans.stream()
                      .noneMatch(
                          scan ->
                              scan.toAbsolutePath()
                                  .normalize()
                                  .equals(settings.out().toAbsolutePath().normalize())),
                  Message.of(
                      settings.out()
                          + " is one of the scans, and would be overwritten. Choose another ",
                      Setting.OUT,
                      "."));
            }
            Common.requireReplaceable(answers, OUT, settings.out());
          }
          List<GeoreferenceSummary> done =
              IntStream.range(0, all.size())
                  .mapToObj(
                      i ->
                          new GeoreferenceJob(
                                  all.get(i),
                                  answers.all(TRAJECTORY_COLUMNS),
                                  answers.find(NORTH).map(North.GRID::equals).orElse(null),
                                  answers.isSet(Common.POINT_SIGMAS))
                              .run(Stages.item(progress, i, all.size())))
                  .toList();
          List<Notice> notices =
              Notices.ranked(done.stream().flatMap(one -> one.notices().stream()).toList());
          Several several =
              new Several(
                  done.size() == 1
                      ? done.get(0).answer()
                      : Numbers.count(done.stream().mapToLong(GeoreferenceSummary::points).sum())
                          + " points of "
                          + done.size()
                          + " scans were geo-referenced, and "
                          + Numbers.count(
                              done.stream().mapToLong(one -> one.outside() + one.inGaps()).sum())
                          + " left out.",
                  done,
                  Notices.of(notices),
                  notices);
          return JobOutcome.of(
              done.size() == 1 ? done.get(0) : several,
              several.answer(),
              several.notices(),
              done.get(0).facts().stream()
                  .filter(fact -> done.stream().allMatch(one -> one.facts().contains(fact)))
                  .toList(),
              all.stream()
                  .flatMap(one -> Stream.of(one.out(), one.placement(), one.report()))
                  .toArray(Path[]::new));
        });
  }

  /** The summary of a job with several scans. */
  record Several(
      String answer,
      List<GeoreferenceSummary> scans,
      List<String> warnings,
      List<Notice> notices) {}

  /**
   * Returns the file that an option gives for one scan; an option given once applies to all scans.
   * Null if it is not given.
   */
  private static @Nullable Path fileFor(int scan, Parameter<Path> parameter, Answers answers) {
    List<Path> files = answers.all(parameter);
    int scans = answers.all(SCAN).size();
    Require.that(
        files.size() <= 1 || files.size() == scans,
        Message.of(
            parameter.mention(),
            " is given "
                + files.size()
                + " times for "
                + scans
                + (scans == 1 ? " scan" : " scans")
                + ". Give it once, or once for each."));
    return files.isEmpty() ? null : files.get(Math.min(scan, files.size() - 1));
  }

  private static GeoreferenceSettings settingsOf(int number, Answers answers) {
    Path scan = answers.all(SCAN).get(number);
    GeoreferenceSettings usual =
        GeoreferenceSettings.of(
            scan, answers.all(TRAJECTORY), Objects.requireNonNull(fileFor(number, MOUNT, answers)));
    return usual
        .withOutput(
            answers
                .find(OUT)
                .map(
                    out ->
                        answers.all(SCAN).size() == 1
                            ? out
                            : out.resolve(answers.get(Common.FORMAT).nameFor(scan)))
                .orElse(usual.out()),
            answers.orNull(CRS),
            answers.orNull(Collocating.TRAJECTORY_CRS))
        .withInputs(
            fileFor(number, PROFILES, answers),
            answers.orNull(Collocating.ACCURACY),
            answers.all(Common.COLUMNS))
        .withClock(
            answers.get(Collocating.TIME_OFFSET), Common.positive(answers, Collocating.MAX_GAP))
        .withModel(
            answers.get(Collocating.METHOD),
            Collocating.settings(answers),
            answers.get(POSITION_SIGMA));
  }
}
