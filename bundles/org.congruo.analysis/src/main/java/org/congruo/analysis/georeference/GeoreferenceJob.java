package org.congruo.analysis.georeference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.track.TrackFrame;
import org.congruo.analysis.internal.track.TrackWording;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.Span;
import org.congruo.core.georeference.Mount;
import org.congruo.core.georeference.StaticPose;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.trajectory.Track;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputFiles;
import org.congruo.io.layer.PointSigmas;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.trajectory.MountFile;
import org.congruo.io.trajectory.PlacementFile;
import org.congruo.io.trajectory.TrajectoryFile;
import org.congruo.render.report.HtmlPage;
import org.congruo.render.report.TrajectoryReport;
import org.jspecify.annotations.Nullable;

/**
 * Geo-references a scan from GNSS trajectories, and writes it with its uncertainty and a report.
 *
 * @param gridNorth true if the attitude refers to grid north, false for true north; null assumes
 *     grid north for quaternion poses in map coordinates, and true north otherwise
 * @param pointSigmas whether to write each point's geo-referencing standard deviations as LAS extra
 *     bytes
 */
public record GeoreferenceJob(
    GeoreferenceSettings settings,
    List<String> trajectoryColumns,
    @Nullable Boolean gridNorth,
    boolean pointSigmas) {
  private static final int FULL_INTENSITY = 0xFFFF;

  /** Makes a job that writes no sigmas into the points. */
  public GeoreferenceJob(
      GeoreferenceSettings settings, List<String> trajectoryColumns, @Nullable Boolean gridNorth) {
    this(settings, trajectoryColumns, gridNorth, false);
  }

  /** Makes a job that takes the trajectories' column names from their files. */
  public GeoreferenceJob(GeoreferenceSettings settings) {
    this(settings, List.of());
  }

  /** Creates a job that infers the attitude's north reference from the trajectory's format. */
  public GeoreferenceJob(GeoreferenceSettings settings, List<String> trajectoryColumns) {
    this(settings, trajectoryColumns, null);
  }

  /**
   * Runs the job, and writes either all of its files or none. Throws a {@code BadInputException}
   * for a fault in the input, and a {@code CancellationException} if it is cancelled.
   */
  public GeoreferenceSummary run(Progress progress) {
    TrackWording.require(settings.model());
    Require.positive(Setting.MAX_GAP.mention(), settings.maxGap());
    Require.notNegative(Setting.POSITION_SIGMA.mention(), settings.positionSigma());
    Require.cloudName(settings.out());
    try (StagedOutput output = StagedOutput.ofFile(settings.out())) {
      Mount mount = MountFile.read(settings.mount());
      InputFiles.require(settings.scan());
      output.expect(settings.out(), settings.placement(), settings.report());
      List<TrajectoryFile> files =
          settings.trajectories().stream()
              .map(
                  file ->
                      TrajectoryFile.read(
                          file,
                          settings.accuracy(),
                          trajectoryColumns,
                          Stages.weightless(progress)))
              .toList();
      List<Track> tracks =
          files.stream()
              .map(
                  file ->
                      file.trackIn(
                          settings.trajectoryCrs() != null
                              ? settings.trajectoryCrs()
                              : settings.crs()))
              .toList();
      Stages stages = new Stages(progress);
      Progress loading = stages.add(5);
      Progress solving = stages.add(4);
      Progress writing = stages.add(11);
      RawScan scan = RawScan.survey(settings.scan(), options(), loading);
      Workers workers = Workers.allCores();
      Solution solution =
          mount instanceof Mount.Static tripod
              ? StaticSolution.of(settings, tripod, scan, tracks, workers, solving)
              : KinematicSolution.of(
                  settings,
                  (Mount.Kinematic) mount,
                  new AttitudeConvention(settings, files.get(0).poses(), gridNorth),
                  files.get(0).fixedShare(),
                  scan,
                  tracks,
                  workers,
                  solving);
      List<Notice> warnings = new ArrayList<>(scan.facts().warnings());
      scan.clock().warnings().forEach(note -> warnings.add(note.about(scan.name())));
      files.forEach(file -> warnings.addAll(file.warnings()));
      CloudPlacer placer = writeCloud(scan, solution, output, workers, warnings, writing);
      GeoreferenceSummary summary = summarise(solution, placer, warnings);

      HtmlPage page = new HtmlPage("The geo-referencing of " + scan.name());
      page.lead(summary.answer());
      page.warnings(summary.notices());
      page.facts(summary.facts());
      solution.addTo(new TrajectoryReport(page, TrackWording.LEVEL_AXES));
      Reports.write(output, settings.report(), page);
      output.writeText(
          settings.placement(),
          PlacementFile.toJson(
              new PlacementFile.Stored(
                  writtenTime(scan, solution).apply(solution.placement()), placer.written()),
              settings.out(),
              solution.frame().crs()));
      progress.step("Finishing", 1);
      output.commit();
      return summary;
    }
  }

  private WrittenTime writtenTime(RawScan scan, Solution solution) {
    return WrittenTime.of(scan.span(), solution.clock().offset() - settings.timeOffset());
  }

  private ReadOptions options() {
    return new ReadOptions(null, Set.of(), settings.columns());
  }

  private CloudPlacer writeCloud(
      RawScan scan,
      Solution solution,
      StagedOutput output,
      Workers workers,
      List<Notice> warnings,
      Progress progress) {
    Span intensity = scan.facts().intensity();
    boolean fractional = intensity != null && intensity.to() <= 1;
    if (fractional) {
      warnings.add(
          Notice.caution(
              scan.name()
                  + ": its intensities run up to 1, and were multiplied by "
                  + FULL_INTENSITY
                  + " for LAS."));
    } else if (intensity != null && (intensity.from() < 0 || intensity.to() > FULL_INTENSITY)) {
      warnings.add(
          Notice.caution(
              scan.name()
                  + ": its intensities were cut to the 0 to "
                  + FULL_INTENSITY
                  + " that LAS holds."));
    }
    if (scan.facts().frame().reference() != null) {
      warnings.add(
          Notice.caution(
              scan.name()
                  + " has a coordinate system already. Its points were taken to be in the scanner's own frame all the same."));
    }
    if (scan.facts().stations().stream().anyMatch(station -> station.length() > 0)) {
      warnings.add(
          Notice.caution(
              scan.name()
                  + " has a pose, which was applied first, so its points are not in the scanner's own frame. Export it unregistered."));
    }
    WrittenTime time = writtenTime(scan, solution);
    PointSigmas sigmas = pointSigmas ? new PointSigmas(solution.placement(), scan.extras()) : null;
    LasWriter.Layout layout =
        new LasWriter.Layout(
            scan.brightest(), time.adjusted(), sigmas == null ? scan.extras() : sigmas.layout());
    CloudPlacer placer =
        new CloudPlacer(solution, fractional ? FULL_INTENSITY : 1, time.shift(), sigmas, workers);
    output.write(
        settings.out(),
        file -> {
          try (LasWriter out = new LasWriter(file, solution.frame().crs(), layout)) {
            CloudReader.readWithExtras(
                settings.scan(),
                options(),
                (chunk, extras) -> placer.place(scan.inSeconds(chunk), extras, out),
                progress);
          }
        });
    Require.that(
        placer.written() > 0,
        Message.of(
            "Every point of "
                + scan.name()
                + " lies outside the trajectory or in one of its gaps. Check ",
            Setting.TIME_OFFSET,
            " and ",
            Setting.MAX_GAP,
            "."));
    return placer;
  }

  private GeoreferenceSummary summarise(
      Solution solution, CloudPlacer placer, List<Notice> warnings) {
    TrackFrame frame = solution.frame();
    warnings.addAll(frame.warnings());
    warnings.addAll(TrackWording.warnings(frame.tracks().get(0).name(), solution.axes()));
    warnings.addAll(solution.warnings());
    long outside = placer.lost(Solution.Loss.OUTSIDE);
    long inGaps = placer.lost(Solution.Loss.IN_GAP);
    if (outside > 0) {
      warnings.add(
          Notice.caution(
              Numbers.count(outside)
                  + " points lie before or after the trajectory, and were left out. If that is unexpected, check the clocks: UTC is 18 s behind GPS time."));
    }
    if (inGaps > 0) {
      warnings.add(
          Notice.routine(
                  Numbers.count(inGaps)
                      + " points lie in long gaps of the trajectory, and were left out.")
              .withRemedy("{} sets the longest gap that is kept.", Setting.MAX_GAP));
    }
    Placement placement = solution.placement();
    MetricFrame.of(frame.crs())
        .doubtAbout(placement.places().get(0))
        .ifPresent(
            doubt -> warnings.add(Notice.serious(doubt).about(settings.out().getFileName())));
    Vector3 sigma =
        Vector3.of(
            IntStream.range(0, 3)
                .mapToDouble(
                    k ->
                        Math.sqrt(
                            placement.common()[k][k]
                                + Math.pow(
                                    Quantiles.median(
                                        placement.sigmas().stream()
                                            .mapToDouble(one -> one.get(k))
                                            .toArray()),
                                    2)))
                .toArray());
    Optional<StaticPose> pose = solution.pose();
    SpatialReference crs = frame.crs();
    return new GeoreferenceSummary(
        pose.isPresent() ? "static" : "kinematic",
        settings.out(),
        placer.written(),
        outside,
        inGaps,
        crs == null ? null : crs.identifier(),
        frame.datum(),
        solution.clock().how(),
        pose.isPresent() ? placement.places().get(0) : null,
        sigma,
        pose.map(StaticPose::azimuthDeg).orElse(null),
        pose.map(StaticPose::azimuthSigmaDeg).orElse(null),
        solution.axes().series().get(0).size(),
        solution.axes().wrongFixes(),
        TrackWording.models(solution.axes(), TrackWording.LEVEL_AXES),
        Notices.of(warnings),
        Notices.ranked(warnings));
  }
}
