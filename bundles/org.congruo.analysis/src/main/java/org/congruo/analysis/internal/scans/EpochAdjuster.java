package org.congruo.analysis.internal.scans;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.scans.FileCorrection;
import org.congruo.core.scans.Scan;
import org.congruo.core.scans.ScanAdjustment;
import org.congruo.core.scans.ScanFile;
import org.congruo.core.scans.ScanList;
import org.congruo.core.scans.Ties;
import org.congruo.core.scans.Visit;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * Adjusts the overlapping scans within each epoch to each other. If stable ground is given, a later
 * epoch's mobile scans are also tied to the adjusted reference epoch. These ties let the alignment
 * vary along the trajectory.
 *
 * @param pair true if there is only one later epoch. The reference may then be corrected against
 *     that epoch.
 */
public record EpochAdjuster(Places places, boolean pair) {
  /** Edge of the voxels in which ties are found, in patch cells. */
  public static final double TIE_CELLS = 0.9;

  /** The per-voxel sums of an epoch's files, with the voxel edge in metres. */
  public record Summed(List<ScanFile> files, double cell, Consumer<Notice> warn) {}

  /**
   * Returns whether stable ground (not targets) is given. Later epochs may then be tied to the
   * reference, and need its voxel size.
   */
  public boolean hasStableGround() {
    return places.stable() != null && places.stable().targets().isEmpty();
  }

  /**
   * Returns for each epoch the correction of each of its files.
   *
   * @param epochs all epochs, starting with the reference. An epoch without files is not adjusted.
   * @param referenceAt computes the reference's per-voxel sums for a given voxel size. It is called
   *     if {@code epochs} lacks those sums.
   */
  public List<List<FileCorrection>> adjust(
      List<Summed> epochs,
      DoubleFunction<List<ScanFile>> referenceAt,
      Workers workers,
      Progress progress) {
    Predicate<Vector3> usable = places.notExcluded();
    List<ScanList> lists = epochs.stream().map(epoch -> new ScanList(epoch.files())).toList();
    IntPredicate follows =
        epoch ->
            epoch > 0
                && hasStableGround()
                && lists.get(epoch).scans().stream().anyMatch(referenceOf(List.of())::holds);
    BiFunction<Integer, Ties.Reference, ScanAdjustment> solve =
        (epoch, reference) ->
            new ScanAdjustment(
                lists.get(epoch),
                new ScanAdjustment.Task(epochs.get(epoch).cell(), usable, reference, List.of()),
                Stages.weightless(progress));
    ScanAdjustment first = solve.apply(0, Ties.Reference.NONE);
    List<ScanFile> referenceFiles = epochs.get(0).files();
    // If a mobile reference could not be adjusted by itself, as with a single pass, adjust it
    // against the later epoch, whose trajectory errors are independent.
    ScanAdjustment ofReference =
        pair
                && follows.test(1)
                && !first.isApplied()
                && first.scans().stream().anyMatch(Scan::moves)
            ? new ScanAdjustment(
                new ScanList(referenceFiles, epochs.get(1).files()),
                new ScanAdjustment.Task(
                    epochs.get(0).cell(), usable, referenceOf(List.of()), List.of()),
                Stages.weightless(progress))
            : first;
    List<Visit> ground =
        IntStream.range(0, epochs.size()).anyMatch(follows)
            ? ofReference.visits(referenceFiles.size())
            : List.of();
    List<ScanAdjustment> all =
        workers.map(
            epochs.size(),
            epoch ->
                epoch == 0
                    ? first
                    : solve.apply(
                        epoch,
                        !follows.test(epoch)
                            ? Ties.Reference.NONE
                            : referenceOf(
                                referenceFiles.isEmpty()
                                    ? referenceAt.apply(epochs.get(epoch).cell()).stream()
                                        .flatMap(file -> file.sums().visits().stream())
                                        .toList()
                                    : ground)),
            "Adjusting the scans",
            progress);
    boolean isDatum =
        all.size() > 1 && all.stream().skip(1).allMatch(ScanAdjustment::followsReference);
    List<List<FileCorrection>> corrections = new ArrayList<>();
    for (int epoch = 0; epoch < all.size(); epoch++) {
      ScanAdjustment own = all.get(epoch);
      ScanWording wording = new ScanWording(own);
      wording.inComparison(places.stable()).forEach(epochs.get(epoch).warn());
      // Treat the geo-referencing as exact for a reference that serves as the datum. With stable
      // ground, also treat airborne scans as exact if they are not tied to the reference: the
      // survey error already covers their uncertainty.
      boolean exact =
          (epoch == 0 && isDatum)
              || (hasStableGround()
                  && !own.followsReference()
                  && own.scans().stream().anyMatch(Scan::moves)
                  && own.scans().stream()
                      .allMatch(scan -> scan.kind() != Scan.Kind.PASS || scan.isAirborne()));
      corrections.add(
          IntStream.range(0, epochs.get(epoch).files().size())
              .mapToObj((epoch == 0 ? ofReference : own)::correctionOf)
              .map(file -> exact ? file.asExact() : file)
              .toList());
    }
    return corrections;
  }

  private Ties.Reference referenceOf(List<Visit> visits) {
    return new Ties.Reference(
        visits, places.mayBeStable(), Objects.requireNonNull(places.stable()).declared());
  }
}
