package org.congruo.core.deformation.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Region;
import org.congruo.core.numeric.Columns;

/**
 * Computes event volumes. Patches miss part of a large change at its edge, so large changes use the
 * point-based region volumes of the individual epochs.
 *
 * @param regions the changed regions of each later epoch
 */
record EventVolumes(SeriesScene scene, List<List<Region>> regions) {
  /**
   * A region's volume is not used for an event if the region's area exceeds this factor times the
   * area of the event and its surroundings. Such a large region includes other changes too.
   */
  private static final double MAX_AREA = 1.5;

  /**
   * An event's volume is taken as {@code V2 - V1}, from the region volumes of two epochs, only if
   * {@code min(|V1|, |V2|) <= MAX_EARLIER * |V2 - V1|}.
   */
  private static final double MAX_EARLIER = 0.5;

  /** Returns the summed volume of the patches' changes; patches without a change are skipped. */
  Estimate sum(int[] patches, IntFunction<Optional<Estimate>> change) {
    double[] sums = new double[3];
    for (int patch : patches) {
      double area = scene.areaOf(patch);
      change
          .apply(patch)
          .ifPresent(
              one ->
                  Columns.add(
                      sums,
                      area,
                      new double[] {one.value(), one.sigma(), area * one.sigma() * one.sigma()}));
    }
    return new Estimate(sums[0], MeanSeries.sigmaOfSum(sums[1], sums[2]));
  }

  /**
   * Returns the volume with a larger sigma if some patches lie on the edge of an earlier change.
   * Such a patch may miss half of the new change.
   */
  Estimate withRims(Estimate volume, int[] patches, double distance, int before) {
    return new Estimate(
        volume.value(),
        Arrays.stream(patches)
            .mapToDouble(
                patch ->
                    scene.areaOf(patch)
                        * Math.min(Math.abs(distance), scene.reliefAt(patch, before))
                        / 2)
            .reduce(volume.sigma(), Math::hypot));
  }

  /**
   * Returns the volume change between two epochs, as the difference between the epochs' region
   * volumes. Returns {@code ofPatches}, the volume summed over the patches, if the change is small
   * or the region volumes are unsuitable.
   */
  Estimate between(int[] members, int before, int after, Estimate ofPatches) {
    int[] around = scene.widened(scene.widened(members));
    if (!isLarge(members, before) && !isLarge(members, after)) {
      return ofPatches;
    }
    Optional<Estimate> earlier = at(members, around, before);
    Optional<Estimate> later = at(members, around, after);
    if (earlier.isEmpty() || later.isEmpty()) {
      return ofPatches;
    }
    double change = later.get().value() - earlier.get().value();
    return Math.min(Math.abs(earlier.get().value()), Math.abs(later.get().value()))
            > MAX_EARLIER * Math.abs(change)
        ? ofPatches
        : new Estimate(change, Math.hypot(earlier.get().sigma(), later.get().sigma()));
  }

  /**
   * Returns the volume relative to the reference; empty for a large change that no region matches.
   */
  private Optional<Estimate> at(int[] members, int[] around, int epoch) {
    if (epoch == 0) {
      return Optional.of(new Estimate(0, 0));
    }
    if (!isLarge(members, epoch)) {
      Distances all = scene.history.later().get(epoch - 1);
      return Optional.of(
          sum(
              scene.widened(members),
              patch ->
                  all.has(patch)
                      ? Optional.of(new Estimate(all.values()[patch], all.sigmas()[patch]))
                      : Optional.empty()));
    }
    PlaceIndex places =
        new PlaceIndex(Arrays.stream(scene.widened(members)).mapToObj(scene::centreOf).toList());
    List<Region> here =
        regions.get(epoch - 1).stream()
            .filter(region -> places.nearestWithin(region.centre(), scene.cell) >= 0)
            .toList();
    return here.stream().mapToDouble(Region::area).sum() > MAX_AREA * scene.areaOf(around)
        ? Optional.empty()
        : here.stream()
            .map(Region::volume)
            .reduce(
                (one, other) ->
                    new Estimate(
                        one.value() + other.value(), Math.hypot(one.sigma(), other.sigma())));
  }

  private boolean isLarge(int[] members, int epoch) {
    return epoch > 0
        && Arrays.stream(members)
            .anyMatch(
                patch ->
                    Math.abs(scene.history.later().get(epoch - 1).values()[patch])
                        > NewSurface.LARGE * scene.cell);
  }
}
