package org.congruo.analysis.internal.epochs;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.ScannerPaths;
import org.congruo.core.store.Duplicates;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StationAssignment;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Numbers;

/** Merges the files of one epoch, and removes duplicate points. */
final class EpochParts {
  private EpochParts() {}

  static StoredScan merge(
      String name,
      List<StoredScan> parts,
      List<Vector3> given,
      Consumer<Notice> warn,
      boolean mayRepeat,
      Progress progress) {
    double resolution = parts.stream().mapToDouble(StoredScan::resolution).max().orElseThrow();
    List<Placement> placements =
        parts.stream().flatMap(part -> Stream.ofNullable(part.placement())).toList();
    Placement placement = parts.get(0).placement();
    List<Vector3> stations = given;
    if (given.isEmpty() && parts.stream().noneMatch(part -> part.stations().isEmpty())) {
      stations = parts.stream().flatMap(part -> part.stations().stream()).toList();
    }
    PointStore points = parts.get(0).points();
    if (parts.size() > 1) {
      boolean all = placements.size() == parts.size();
      List<Placement> paths = placements.stream().filter(Placement::moves).toList();
      boolean tripods = all && paths.isEmpty();
      stations =
          tripods && given.isEmpty() && placements.stream().allMatch(Placement::locatesScanner)
              ? placements.stream().map(one -> one.places().get(0)).toList()
              : stations;
      placement =
          tripods ? placement : paths.size() == parts.size() ? ScannerPaths.joined(paths) : null;
      if (tripods && placements.get(0).adjusted() == null) {
        warn.accept(
            Notice.caution(
                "the uncertainty of geo-referencing its first file stands for all its files."));
      } else if (placement == null && !placements.isEmpty()) {
        warn.accept(
            Notice.caution(
                    "only some of its files were geo-referenced, or moved, so the uncertainty of their places is missing from the test.")
                .withRemedy("Give {} or {}.", Setting.REGISTRATION_SIGMA, Setting.STABLE));
      }
      points = join(parts, stations.size() == parts.size(), progress);
    }
    PointStore distinct = mayRepeat ? Duplicates.removed(points, resolution, progress) : points;
    if (distinct.size() < points.size()) {
      warn.accept(
          Notice.routine(
              Numbers.count((long) points.size() - distinct.size())
                  + " points are copies of others, and were left out."));
    }
    return new StoredScan(name, distinct, resolution, stations, placement);
  }

  /**
   * Concatenates the points of several files. If the existing point source ids do not distinguish
   * the scans, each file's points get a new source id.
   */
  private static PointStore join(List<StoredScan> parts, boolean stationEach, Progress progress) {
    boolean posed = parts.stream().noneMatch(part -> part.stations().isEmpty());
    // Never keep the source ids of moving scanners: two scanners on one vehicle record at the same
    // times, and may use the same ids.
    boolean numbered =
        !stationEach
            && parts.stream()
                .noneMatch(
                    part ->
                        part.isGeoreferenced() && Objects.requireNonNull(part.placement()).moves())
            && parts.stream().allMatch(part -> part.points().hasSources())
            && parts.stream()
                    .flatMapToInt(part -> StationAssignment.sourcesIn(part.points()).stream())
                    .distinct()
                    .count()
                > 1;
    PointStore joined = new PointStore(parts.get(0).points().spillSpace());
    int scans = 0;
    for (StoredScan part : parts) {
      int number = scans;
      part.points()
          .forEach(
              "Joining the files",
              progress,
              (chunk, first) -> {
                short[] own = numbered ? chunk.source() : null;
                short[] sources = new short[chunk.size()];
                for (int i = 0; i < sources.length; i++) {
                  sources[i] = (short) (own == null ? number : own[i] + (posed ? number : 0));
                }
                joined.accept(chunk.withSources(sources));
              });
      part.points().close();
      scans += posed && numbered ? part.stations().size() : 1;
    }
    return joined;
  }
}
