package org.congruo.analysis.internal.scans;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.deformation.patching.DefaultCell;
import org.congruo.core.scans.ScanFile;
import org.congruo.core.scans.ScanSums;
import org.congruo.core.store.StoredScan;
import org.jspecify.annotations.Nullable;

/** Chooses the voxel size for ties between scans, and accumulates an epoch's files per voxel. */
public final class TieCell {
  /** The voxels are enlarged if a scan typically has fewer points than this per voxel. */
  private static final double MIN_POINTS_PER_VISIT = 16;

  /** Maximum factor by which the voxel edge is enlarged for a sparse scan. */
  private static final double MAX_GROWTH = 2.5;

  /**
   * A visit is one scan's points in one voxel. The limit {@link ScanSums#MAX_VISITS} is divided
   * equally among the epoch's files, but each file may store at least this many visits.
   */
  private static final int MIN_VISITS = 200;

  private TieCell() {}

  /** The per-voxel sums of several files, with the voxel edge in metres. */
  public record Sums(List<ScanFile> files, double cell) {}

  /**
   * Sums each file's points per voxel. {@code cell} is the voxel edge in metres; if null, it is
   * chosen to suit the largest file.
   */
  public static Sums sum(
      List<StoredScan> files,
      int ofFiles,
      boolean stationary,
      @Nullable Double cell,
      Progress progress) {
    if (cell != null) {
      return new Sums(
          files.stream()
              .map(
                  file ->
                      new ScanFile(
                          file.name(),
                          file.points().bounds(),
                          ScanSums.of(
                              file.points(),
                              cell,
                              Math.max(MIN_VISITS, ScanSums.MAX_VISITS / ofFiles),
                              progress),
                          file.placement(),
                          stationary || !file.stations().isEmpty()))
              .toList(),
          cell);
    }
    StoredScan largest =
        Collections.max(files, Comparator.comparingInt(file -> file.points().size()));
    Sums first =
        sum(
            files,
            ofFiles,
            stationary,
            EpochAdjuster.TIE_CELLS * DefaultCell.of(largest.points()),
            progress);
    double usual = first.files().get(files.indexOf(largest)).sums().usualCount();
    return usual >= MIN_POINTS_PER_VISIT
        ? first
        : sum(
            files,
            ofFiles,
            stationary,
            first.cell() * Math.min(MAX_GROWTH, Math.sqrt(2 * MIN_POINTS_PER_VISIT / usual)),
            progress);
  }
}
