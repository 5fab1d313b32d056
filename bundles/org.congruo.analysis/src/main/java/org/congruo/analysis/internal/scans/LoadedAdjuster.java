package org.congruo.analysis.internal.scans;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.Progress;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.scans.FileCorrection;
import org.congruo.core.scans.Scan;
import org.congruo.core.scans.ScanList;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StationAssignment;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.crs.MetricFrame;
import org.jspecify.annotations.Nullable;

/**
 * Adjusts epochs that this machine has read.
 *
 * @param pair whether the job has just one later epoch
 */
public record LoadedAdjuster(
    BiFunction<MetricFrame, EpochSet.Parts, Places> placesOf, boolean pair, Workers workers)
    implements EpochSet.Adjuster {
  /**
   * An epoch is adjusted only if one of its files has this many points. Smaller epochs give too few
   * ties.
   */
  private static final int MIN_POINTS = 500;

  @Override
  public List<List<FileCorrection>> adjust(
      List<EpochSet.Parts> epochs, MetricFrame frame, Progress progress) {
    List<Boolean> wanted =
        workers.map(
            epochs, LoadedAdjuster::mayHoldScans, "Finding the scans", Stages.weightless(progress));
    List<List<FileCorrection>> unchanged = NONE.adjust(epochs, frame, progress);
    if (!wanted.contains(true)) {
      return unchanged;
    }
    EpochSet.Parts reference = epochs.get(0);
    EpochAdjuster adjuster = new EpochAdjuster(placesOf.apply(frame, reference), pair);
    Progress minor = Stages.weightless(progress);
    Stages stages = new Stages(progress);
    Progress summing = stages.add(3);
    Progress adjusting = stages.add(7);
    List<TieCell.Sums> own =
        workers.map(
            epochs.size(),
            epoch ->
                wanted.get(epoch)
                    ? sum(epochs.get(epoch), null, minor)
                    : new TieCell.Sums(List.of(), 0),
            "Finding the scans",
            summing);
    List<EpochAdjuster.Summed> summed =
        workers.map(
            epochs.size(),
            epoch -> {
              TieCell.Sums sums = own.get(epoch);
              // Ties between epochs use the reference's voxel size.
              if (adjuster.hasStableGround()
                  && wanted.get(0)
                  && sums.cell() != own.get(0).cell()
                  && new ScanList(sums.files()).scans().stream().anyMatch(Scan::moves)) {
                sums = sum(epochs.get(epoch), own.get(0).cell(), minor);
              }
              return new EpochAdjuster.Summed(sums.files(), sums.cell(), epochs.get(epoch).warn());
            },
            "Finding the scans",
            minor);
    boolean design = reference.forms().stream().anyMatch(EpochForm.Triangles.class::isInstance);
    List<List<FileCorrection>> corrections =
        adjuster.adjust(
            summed,
            cell -> design ? List.of() : sum(reference, cell, minor).files(),
            workers,
            adjusting);
    return IntStream.range(0, epochs.size())
        .mapToObj(epoch -> (wanted.get(epoch) ? corrections : unchanged).get(epoch))
        .toList();
  }

  private static TieCell.Sums sum(EpochSet.Parts epoch, @Nullable Double cell, Progress progress) {
    return TieCell.sum(epoch.files(), epoch.files().size(), epoch.stationary(), cell, progress);
  }

  /**
   * Returns whether an epoch may hold several scans to adjust; false for a single station, a
   * raster, a mesh or very few points.
   */
  private static boolean mayHoldScans(EpochSet.Parts epoch) {
    PointStore first = epoch.files().get(0).points();
    return epoch.forms().stream().allMatch(EpochForm.Scan.class::isInstance)
        && epoch.files().stream().anyMatch(file -> file.points().size() >= MIN_POINTS)
        && (epoch.files().size() > 1
            || first.hasTimes()
            || StationAssignment.sourcesIn(first).cardinality() > 1);
  }
}
