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

/** Chooses the cubes in which scans are tied, and sums an epoch's files in them. */
public final class TieCell {
  /**
   * A usual visit should have so many points. Many overlapping scans each have few of a patch's.
   */
  private static final double POINTS = 16;

  private static final double MAX_GROWTH = 2.5;

  /** One of very many tiles still gives so many visits. */
  private static final int MIN_VISITS = 200;

  private TieCell() {}

  /** Some files, summed at a cell. */
  public record Sums(List<ScanFile> files, double cell) {}

  /** Sums them at a cell, or at one that suits the largest if that is null. */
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
    return usual >= POINTS
        ? first
        : sum(
            files,
            ofFiles,
            stationary,
            first.cell() * Math.min(MAX_GROWTH, Math.sqrt(2 * POINTS / usual)),
            progress);
  }
}
