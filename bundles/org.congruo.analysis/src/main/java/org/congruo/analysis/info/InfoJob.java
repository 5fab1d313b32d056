package org.congruo.analysis.info;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.track.TrackFrame;
import org.congruo.core.Bounds;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.scans.ScanFile;
import org.congruo.core.scans.ScanList;
import org.congruo.core.scans.ScanSums;
import org.congruo.core.trajectory.Track;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.trajectory.TrajectoryFile;
import org.jspecify.annotations.Nullable;

/**
 * Describes a cloud or a trajectory from all of its points.
 *
 * @param crs replaces the file's coordinate system
 * @param columns names the columns of a text file; found from the file if empty
 */
public record InfoJob(Path file, @Nullable String crs, List<String> columns) {
  /**
   * Runs the job, which writes no file. Throws a {@code BadInputException} for a fault in the
   * input.
   */
  public FileInfo run(Progress progress) {
    if (!columns.isEmpty() || !TrajectoryFile.recognises(file)) {
      return ofCloud(progress);
    }
    return TrajectoryFile.accuracyTimes(file)
        .map(times -> ofTimes("smrmsg (the accuracy of an SBET)", times, null, null, List.of()))
        .orElseGet(() -> ofTrajectory(progress));
  }

  private FileInfo ofTrajectory(Progress progress) {
    TrajectoryFile read = TrajectoryFile.read(file, null, progress);
    Track track = read.track();
    TrackFrame frame =
        track.geodetic() ? TrackFrame.inPlan(track, crs) : TrackFrame.flat(List.of(track), crs);
    Bounds bounds =
        PointCloud.of(
                frame.tracks().get(0).fixes().stream()
                    .map(fix -> frame.world().toMap(fix.position()))
                    .toList())
            .bounds();
    String format =
        "trajectory: "
            + read.format()
            + (track.hasAttitude() ? ", with attitude" : "")
            + (track.week() == null ? "" : ", GPS week " + track.week());
    List<Notice> warnings = new ArrayList<>(read.warnings());
    // Drop the warnings' advice, which names options that the info command lacks.
    frame.warnings().forEach(said -> warnings.add(said.withRemedy("")));
    return ofTimes(format, track.timeline(), bounds, frame.crs(), warnings);
  }

  private FileInfo ofTimes(
      String format,
      Timeline times,
      @Nullable Bounds bounds,
      @Nullable SpatialReference system,
      List<Notice> warnings) {
    return new FileInfo(
        file,
        format,
        times.size(),
        0,
        bounds == null ? null : bounds.min(),
        bounds == null ? null : bounds.max(),
        system == null ? null : system.identifier(),
        system == null ? null : system.name(),
        null,
        1,
        1,
        0,
        ends(times.span()),
        List.of(),
        Map.of(),
        List.of(),
        Notices.of(warnings),
        List.of(),
        Notices.ranked(warnings));
  }

  private FileInfo ofCloud(Progress progress) {
    ScanSums.Summing sums = new ScanSums.Summing(1, 0);
    CloudFacts facts =
        CloudReader.read(
            file, new ReadOptions(crs, Set.of(), columns), sums, Workers.allCores(), progress);
    Bounds bounds = facts.bounds();
    MetricFrame frame = facts.frame();
    SpatialReference system = frame.reference();
    return new FileInfo(
        file,
        facts.format(),
        facts.points(),
        facts.skipped(),
        bounds == null ? null : bounds.min(),
        bounds == null ? null : bounds.max(),
        system == null ? null : system.identifier(),
        system == null ? null : system.name(),
        frame.heightSystem(),
        frame.unit(),
        frame.heightInMetres(1),
        facts.resolution(),
        ends(facts.time()),
        ends(facts.intensity()),
        facts.classes(),
        facts.stations(),
        Notices.of(facts.warnings()),
        bounds == null
            ? List.of()
            : scansIn(
                new ScanFile(
                    String.valueOf(file.getFileName()),
                    bounds,
                    sums.finish(),
                    EpochSet.placementOf(file, facts, said -> {}),
                    !facts.stations().isEmpty()),
                facts.time() != null),
        Notices.ranked(facts.warnings()));
  }

  private static List<FileInfo.ScanInfo> scansIn(ScanFile file, boolean timed) {
    return new ScanList(List.of(file))
        .scans().stream()
            .map(
                scan ->
                    new FileInfo.ScanInfo(
                        scan.name(),
                        scan.source(),
                        scan.points(),
                        scan.moves(),
                        ends(timed ? scan.times() : null)))
            .toList();
  }

  private static List<Double> ends(@Nullable Span span) {
    return span == null ? List.of() : List.of(span.from(), span.to());
  }
}
