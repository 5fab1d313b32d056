package org.congruo.core.deformation.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the reference epoch with a newer epoch where the surface has changed greatly. A rockfall
 * scar differs in shape from the original rock, so distances to the first epoch are imprecise on
 * the scar. Those patches are instead measured against the "base epoch", which is the latest epoch
 * with a large change.
 */
public final class NewSurface {
  /** A change by more than this share of a cell may have altered a patch's shape. */
  static final double LARGE = 0.1;

  /** Minimum significance of a large change, in standard deviations. */
  private static final double MIN_CHANGE_SIGMAS = 5;

  /**
   * An epoch becomes the new reference for changed patches only if at least this many have a large
   * change.
   */
  private static final int MIN_PATCHES = 3;

  private final List<Patch> patches;
  private final double cell;
  private @Nullable Base base;

  /**
   * A later epoch that serves as the reference for the changed patches.
   *
   * @param renewed the indices of the patches that are measured against this epoch
   * @param fromReference each patch's distance in this epoch, measured directly against the first
   *     epoch
   * @param levels the distance of every patch in that epoch, as entered in the series
   */
  public record Base(int epoch, int[] renewed, float[] fromReference, float[] levels) {}

  public NewSurface(List<Patch> patches, double cell) {
    this.patches = patches;
    this.cell = cell;
  }

  public Optional<Base> base() {
    return Optional.ofNullable(base).filter(known -> known.renewed().length > 0);
  }

  /**
   * Returns the centres of the greatly changed patches, moved onto the surface of the base epoch.
   */
  public List<Vector3> placesOn(Base known) {
    return Arrays.stream(known.renewed())
        .mapToObj(
            patch ->
                patches
                    .get(patch)
                    .centre()
                    .plus(patches.get(patch).normal().times(known.fromReference()[patch])))
        .toList();
  }

  /**
   * Returns each greatly changed patch's distance from the base epoch. Each patch takes the
   * distance of the nearest entry in {@code rows}.
   *
   * @param rows the results of comparing a later epoch with the base epoch
   */
  public Distances assign(Base known, List<PatchResult> rows, double[] referenceShares) {
    Distances own = Distances.of(rows, referenceShares);
    PlaceIndex index = new PlaceIndex(rows.stream().map(row -> row.patch().centre()).toList());
    List<Vector3> places = placesOn(known);
    Distances assigned = Distances.untestable(places.size());
    for (int i = 0; i < places.size(); i++) {
      int nearest = index.nearestWithin(places.get(i), cell);
      if (nearest >= 0) {
        double facing =
            rows.get(nearest).patch().normal().dot(patches.get(known.renewed()[i]).normal());
        assigned.values()[i] = (float) Math.signum(facing) * own.values()[nearest];
        assigned.sigmas()[i] = own.sigmas()[nearest];
        assigned.referenceShares()[i] = own.referenceShares()[nearest];
      }
    }
    return assigned;
  }

  /**
   * Processes the next epoch, and overwrites its distances in {@code all} for the greatly changed
   * patches. If the epoch shows a new large change, it becomes the base epoch.
   *
   * @param fromBase the greatly changed patches' distances from the current base epoch; empty if
   *     they could not be measured
   */
  public void next(int epoch, Distances all, Optional<Distances> fromBase) {
    float[] before = base == null ? new float[patches.size()] : base.fromReference();
    IntPredicate changed =
        patch ->
            Math.abs(all.values()[patch] - before[patch])
                > Math.max(LARGE * cell, MIN_CHANGE_SIGMAS * all.sigmas()[patch]);
    int[] moved = Ranking.where(Ranking.range(0, patches.size()), changed);
    float[] measured = moved.length < MIN_PATCHES ? before : all.values().clone();
    if (base != null && fromBase.isPresent()) {
      renew(base, all, fromBase.get(), moved);
    }
    if (moved.length >= MIN_PATCHES) {
      // Patches unobserved in this epoch keep their previous distance.
      for (int patch = 0; patch < measured.length; patch++) {
        measured[patch] = Float.isNaN(measured[patch]) ? before[patch] : measured[patch];
      }
      base =
          new Base(
              epoch,
              Ranking.where(
                  Ranking.range(0, measured.length),
                  patch -> all.has(patch) && Math.abs(measured[patch]) > LARGE * cell),
              measured,
              all.values().clone());
    }
  }

  private void renew(Base known, Distances all, Distances fromBase, int[] moved) {
    // Raise the sigmas to at least the scene's median, because the comparison with the base epoch
    // includes no survey error.
    double[] sigmas =
        Arrays.stream(Sampling.scattered(patches.size(), 500))
            .filter(all::has)
            .mapToDouble(patch -> all.sigmas()[patch])
            .toArray();
    float least = sigmas.length == 0 ? 0 : (float) Quantiles.median(sigmas);
    for (int i = 0; i < known.renewed().length; i++) {
      int patch = known.renewed()[i];
      if (Arrays.binarySearch(moved, patch) < 0 && fromBase.has(i)) {
        all.values()[patch] = known.levels()[patch] + fromBase.values()[i];
        all.sigmas()[patch] = Math.max(least, fromBase.sigmas()[i]);
        all.referenceShares()[patch] = fromBase.referenceShares()[i];
      }
    }
  }
}
