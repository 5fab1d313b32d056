package org.congruo.analysis.trajectory;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.track.TrackFrame;
import org.congruo.analysis.internal.track.TrackWording;
import org.congruo.core.InterpolationMethod;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.TrendKind;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.core.geodesy.TangentFrame;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.trajectory.Attitudes;
import org.congruo.core.trajectory.CrossValidation;
import org.congruo.core.trajectory.FittedTrajectory;
import org.congruo.core.trajectory.FittedTrajectory.Position;
import org.congruo.core.trajectory.Track;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.trajectory.TrackGeoPackage;
import org.congruo.io.trajectory.TrajectoryFile;
import org.congruo.render.report.HtmlPage;
import org.congruo.render.report.TrajectoryReport;
import org.jspecify.annotations.Nullable;

/**
 * Interpolates a trajectory, and writes it as a table, a GeoPackage and a report.
 *
 * @param trajectoryCrs the coordinate system of the trajectory's latitudes and longitudes; null if
 *     they are in the datum of the output GeoPackage
 */
public record TrajectoryJob(
    TrajectorySettings settings, List<String> columns, @Nullable String trajectoryCrs) {
  /** Maximum number of points in the GIS layer. */
  private static final int MAX_LAYER_POINTS = 100_000;

  private static final List<String> CARTESIAN = List.of("time", "x", "y", "z", "sx", "sy", "sz");
  private static final List<String> GEODETIC =
      List.of("time", "lat", "lon", "height", "sx", "sy", "sz", "x", "y", "z");

  /**
   * Creates a job that assumes the same datum for the input trajectory and the output GeoPackage.
   */
  public TrajectoryJob(TrajectorySettings settings, List<String> columns) {
    this(settings, columns, null);
  }

  /** Makes a job whose trajectory names its own columns. */
  public TrajectoryJob(TrajectorySettings settings) {
    this(settings, List.of());
  }

  /**
   * Runs the job, and writes either all of its files or none. Throws a {@code BadInputException}
   * for a fault in the input, and a {@code CancellationException} if it is cancelled.
   */
  public TrajectorySummary run(Progress progress) {
    TrackWording.require(settings.model());
    Require.positive(Setting.RATE.mention(), settings.rate());
    Require.positive(Setting.MAX_GAP.mention(), settings.maxGap());
    Require.that(
        settings.at() == null || settings.rate() == null,
        Message.of("Give ", Setting.AT, " or ", Setting.RATE, ", not both."));
    Require.that(
        !settings.layer().equals(settings.out()),
        Message.of(
            Setting.OUT,
            " names the table; the GeoPackage is written beside it. Give a .csv file."));
    try (StagedOutput output = StagedOutput.ofFile(settings.out())) {
      Stages stages = new Stages(progress);
      Progress loading = stages.add(2);
      Progress fitting = stages.add(8);
      Progress writingTable = stages.add(5);
      Progress writingLayer = stages.add(3);
      Progress reporting = stages.add(2);
      TrajectoryFile read =
          TrajectoryFile.read(settings.file(), settings.accuracy(), columns, loading);
      output.expect(settings.out(), settings.layer(), settings.report());
      Track track = read.track();
      TrackWording.requireEpochs(track, settings.model());
      WantedTimes times = WantedTimes.of(settings, track);
      Require.that(
          track.geodetic() || trajectoryCrs == null,
          Message.of(
              track.name() + " has x, y and z, which are not reprojected. Name their system with ",
              Setting.CRS,
              ", and leave out ",
              Setting.TRAJECTORY_CRS,
              "."));
      TrackFrame frame =
          track.geodetic()
              ? TrackFrame.of(List.of(track), settings.crs(), trajectoryCrs)
              : TrackFrame.flat(List.of(track), settings.crs());
      FittedTrajectory path =
          FittedTrajectory.of(frame.tracks().get(0), settings.model(), Workers.allCores(), fitting);
      List<CrossValidation> checks = CrossValidation.of(path);
      List<String> names = track.geodetic() ? TrackWording.LEVEL_AXES : List.of("x", "y", "z");

      output.write(
          settings.out(),
          file ->
              writeTable(
                  file,
                  times,
                  path,
                  frame.tangent(),
                  track.hasAttitude()
                      ? new AttitudeColumns(Attitudes.of(track), read.poses())
                      : null,
                  writingTable));
      List<List<TrackGeoPackage.Row>> stretches =
          stretches(times, path, place -> inMetres(frame.world().toMap(place), read, frame));
      output.write(
          settings.layer(),
          file -> TrackGeoPackage.write(file, stretches, frame.crs(), writingLayer));
      TrajectorySummary summary = summarise(read, times, path, checks, names, frame, stretches);
      reporting.step("Writing the report", 0);
      HtmlPage page = new HtmlPage("The trajectory " + track.name());
      page.lead(summary.answer());
      page.warnings(summary.notices());
      page.facts(summary.facts());
      new TrajectoryReport(page, names).addPath(path, settings.method(), checks);
      Reports.write(output, settings.report(), page);
      progress.step("Finishing", 1);
      output.commit();
      return summary;
    }
  }

  private void writeTable(
      Path file,
      WantedTimes times,
      FittedTrajectory path,
      @Nullable TangentFrame tangent,
      @Nullable AttitudeColumns attitude,
      Progress progress)
      throws IOException {
    List<String> titles = new ArrayList<>(tangent == null ? CARTESIAN : GEODETIC);
    titles.addAll(attitude == null ? List.of() : attitude.titles());
    try (CsvWriter csv = new CsvWriter(file, titles)) {
      for (int i = 0; i < times.asked().length; i++) {
        progress.step("Predicting", (double) i / times.asked().length);
        Position position = path.at(times.aligned()[i], settings.method());
        Vector3 sigma = position.sigma();
        Vector3 place = tangent == null ? position.place() : tangent.toCartesian(position.place());
        csv.field(times.asked()[i]);
        if (tangent == null) {
          csv.fields(place.x(), place.y(), place.z(), sigma.x(), sigma.y(), sigma.z());
        } else {
          Geodetic degrees = tangent.toGeodetic(position.place());
          csv.fields(degrees.latitude(), degrees.longitude(), degrees.height());
          csv.fields(sigma.x(), sigma.y(), sigma.z(), place.x(), place.y(), place.z());
        }
        if (attitude != null) {
          attitude.write(csv, times.aligned()[i]);
        }
        csv.endRow();
      }
    }
  }

  /** Converts a position to metres. Without a stated unit, the coordinate system's unit applies. */
  private static Vector3 inMetres(Vector3 place, TrajectoryFile read, TrackFrame frame) {
    double unit = read.track().geodetic() || frame.crs() == null ? 1 : frame.crs().metresPerUnit();
    double plan = read.units().plan() == null ? unit : 1;
    return new Vector3(
        plan * place.x(), plan * place.y(), (read.units().height() == null ? unit : 1) * place.z());
  }

  /**
   * Returns the predicted positions in map coordinates, split into one line per stretch between
   * gaps of the trajectory.
   */
  private List<List<TrackGeoPackage.Row>> stretches(
      WantedTimes times, FittedTrajectory path, UnaryOperator<Vector3> toMap) {
    Timeline timeline = path.timeline();
    double longest =
        Objects.requireNonNullElse(settings.maxGap(), TrackWording.usualMaxGap(timeline));
    double[] steps = timeline.steps();
    int[] gapsBefore = new int[timeline.size()];
    Arrays.setAll(
        gapsBefore, i -> i == 0 ? 0 : gapsBefore[i - 1] + (steps[i - 1] > longest ? 1 : 0));
    int[] order = Ranking.ascending(times.aligned());
    Map<Integer, List<TrackGeoPackage.Row>> stretches = new TreeMap<>();
    for (int k = 0; k < order.length; k += 1 + order.length / MAX_LAYER_POINTS) {
      double time = times.aligned()[order[k]];
      Position position = path.at(time, settings.method());
      int stretch =
          2 * gapsBefore[timeline.before(time)] + (timeline.gapAt(time) > longest ? 1 : 0);
      stretches
          .computeIfAbsent(stretch, key -> new ArrayList<>())
          .add(
              new TrackGeoPackage.Row(
                  times.asked()[order[k]], toMap.apply(position.place()), position.sigma()));
    }
    return List.copyOf(stretches.values());
  }

  private TrajectorySummary summarise(
      TrajectoryFile read,
      WantedTimes times,
      FittedTrajectory path,
      List<CrossValidation> checks,
      List<String> names,
      TrackFrame frame,
      List<List<TrackGeoPackage.Row>> rows) {
    SpatialReference crs = frame.crs();
    Track track = read.track();
    List<Notice> warnings = new ArrayList<>(read.warnings());
    warnings.addAll(times.warnings());
    warnings.addAll(TrackWording.warnings(track.name(), path.axes()));
    warnings.addAll(frame.warnings());
    if (times.outside() > 0) {
      warnings.add(
          Notice.routine(
              Numbers.count(times.outside())
                  + " times lie outside the trajectory, and were left out."));
    }
    if (times.inGaps() > 0) {
      String inGaps = Numbers.count(times.inGaps()) + " times lie in long gaps of the trajectory";
      warnings.add(
          settings.maxGap() == null
              ? Notice.caution(inGaps + ".")
                  .withRemedy(
                      "Mind their standard deviations, or leave them out with {}.", Setting.MAX_GAP)
              : Notice.routine(inGaps + ", and were left out."));
    }
    Map<InterpolationMethod, TrajectorySummary.Check> crossValidation =
        new EnumMap<>(InterpolationMethod.class);
    checks.forEach(
        check ->
            crossValidation.put(
                check.method(), new TrajectorySummary.Check(check.rms(), check.coverage())));
    List<Double> periods =
        IntStream.range(0, 3)
            .mapToObj(path::trend)
            .flatMap(trend -> trend.frequencies().stream())
            .distinct()
            .map(frequency -> 2 * Math.PI / frequency)
            .toList();
    return new TrajectorySummary(
        settings.file(),
        read.format(),
        track.fixes().size(),
        track.unsorted(),
        track.repeated(),
        path.axes().wrongFixes(),
        track.week(),
        times.clock(),
        settings.method(),
        !periods.isEmpty()
            ? TrendKind.CIRCLE
            : path.trend(0).drifts() ? TrendKind.LINEAR : TrendKind.CONSTANT,
        periods,
        TrackWording.models(path.axes(), names),
        times.asked().length,
        times.outside(),
        times.inGaps(),
        Vector3.of(
            IntStream.range(0, 3)
                .mapToDouble(
                    k ->
                        Quantiles.median(
                            rows.stream()
                                .flatMap(List::stream)
                                .mapToDouble(row -> row.sigma().get(k))
                                .toArray()))
                .toArray()),
        crossValidation,
        crs == null ? null : crs.identifier(),
        Notices.of(warnings),
        Notices.ranked(warnings),
        read.fixedShare());
  }
}
