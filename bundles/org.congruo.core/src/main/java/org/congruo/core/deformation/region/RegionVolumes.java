package org.congruo.core.deformation.region;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.volume.LocalVolume;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.DisjointSets;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;

/** Measures regions: from the points where the change is large, else as sums of their patches. */
final class RegionVolumes {
  /** The relative error of the volume of a closed tube, as measured on simulated ones. */
  private static final double CURVED_ERROR = 0.01;

  /** Relative volume error of patches whose surface was replaced by one of another shape. */
  private static final double COARSE_ERROR = 0.3;

  /** Relative volume error of patches that straddle a step, taken as fully correlated. */
  private static final double STEP_ERROR = 0.15;

  /**
   * Patches at a region's edge are added to it until its outline encloses this share of the volume.
   */
  private static final double MIN_ENCLOSED_SHARE = 0.995;

  /**
   * The volume computed from the points replaces the sum over patches if {@code sigma(points) /
   * sigma(patches)} is below this. With sparse points, the ratio must be below {@code 1 /
   * MAX_SIGMA_RATIO}.
   */
  private static final double MAX_SIGMA_RATIO = 3;

  private final PatchChanges changes;
  private final List<PatchResult> rows;

  RegionVolumes(PatchChanges changes) {
    this.changes = changes;
    rows = changes.rows();
  }

  /**
   * A region with its measured volume.
   *
   * @param tested the region's tested patches
   * @param ownVariance the volume's variance, minus the variance that comes from those patches'
   *     distances
   */
  record Measured(Region region, int[] tested, double ownVariance) {}

  /**
   * A volume summed over a set of patches.
   *
   * @param sharedVariance the variance from the distances of the tested patches, which may be
   *     correlated with other regions
   */
  private record Sum(
      int[] inside, int[] tested, double volume, double sharedVariance, double ownVariance) {
    double sigma() {
      return Math.sqrt(sharedVariance + ownVariance);
    }
  }

  VolumeTotals totals(List<Measured> measured) {
    Estimate loss = total(measured, volume -> volume < 0);
    return new VolumeTotals(
        total(measured, volume -> volume > 0),
        new Estimate(Math.abs(loss.value()), loss.sigma()),
        total(measured, volume -> true));
  }

  /**
   * Returns whether a patch changed shape, so that area times distance only approximates its
   * volume.
   */
  private boolean isCoarse(int row) {
    Measurement numbers = Objects.requireNonNull(rows.get(row).measurement());
    return numbers.method() != DistanceMethod.SHARED_SHAPE && changes.isLarge(row);
  }

  /** Measures the part of a region whose patches pass the {@code counted} test. */
  Measured measure(RegionRows whole, IntPredicate counted, Workers workers) {
    RegionRows extent = whole.keeping(counted);
    int side = changes.side(extent.core()[0]);
    int[] inside =
        RegionRows.union(
            extent.core(),
            extent.holes(),
            Arrays.stream(extent.fringe()).filter(row -> changes.movedTo(row, side)).toArray());
    int[] summed = changes.tested(RegionRows.union(extent.core(), extent.holes(), extent.fringe()));
    Estimate patches = sumOfPatches(extent, summed);
    Sum coarse =
        new Sum(
            inside,
            summed,
            patches.value(),
            changes.varianceOf(summed),
            patches.sigma() * patches.sigma());
    Sum sum =
        Optional.of(whole)
            .filter(changes::needsPoints)
            .flatMap(all -> RegionView.of(rows, changes.graph(), all, changes.surfaces()))
            .flatMap(
                view ->
                    view.points(workers)
                        .map(points -> sumOfPoints(view, points, extent, coarse.inside(), workers))
                        .filter(
                            fine ->
                                fine.volume() * side > 0
                                    && fine.sigma()
                                        < (view.isSparse() ? 1 / MAX_SIGMA_RATIO : MAX_SIGMA_RATIO)
                                            * coarse.sigma()))
            .orElse(coarse);
    inside = sum.inside();
    double sigma = sum.sigma();
    PatchResult most =
        Arrays.stream(extent.core())
            .mapToObj(rows::get)
            .max(Comparator.comparingDouble(row -> Math.abs(row.distance())))
            .orElseThrow();

    double area = Arrays.stream(changes.areas(inside)).sum();
    Region region =
        new Region(
            most.epoch(),
            0,
            inside.length,
            area,
            new Estimate(sum.volume() / area, sigma / area),
            new Estimate(most.distance(), Objects.requireNonNull(most.measurement()).sigma()),
            new Estimate(sum.volume(), sigma),
            most.patch().centre(),
            RegionShape.of(
                Arrays.stream(inside).mapToObj(row -> rows.get(row).patch()).toList(),
                changes.surfaces().cell()));
    return new Measured(region, sum.tested(), sum.ownVariance());
  }

  /**
   * Computes a region's volume from the points. Patches just outside the region can understate
   * their change, although the points show it. Such patches are added to the region, largest volume
   * first, so that the region's outline and area match its volume.
   */
  private Sum sumOfPoints(
      RegionView view, List<StoredScan> points, RegionRows extent, int[] first, Workers workers) {
    int side = changes.side(extent.core()[0]);
    int[] rim = Ranking.where(extent.all(), row -> Arrays.binarySearch(first, row) < 0);
    double[] shares = Columns.times(side, view.roughVolumes(rim, points));
    double lacking =
        Arrays.stream(shares).sum()
            - (1 - MIN_ENCLOSED_SHARE) * Math.abs(changes.volumeOf(extent.core()));
    IntStream.Builder joined = IntStream.builder();
    for (int i : Ranking.ascending(Columns.times(-1, shares))) {
      boolean clear =
          rows.get(rim[i]).measurement() == null
              || shares[i]
                  > Regions.FRINGE_SIGMAS * Math.sqrt(changes.varianceOf(new int[] {rim[i]}))
              || shares[i]
                  > Math.abs(changes.volumeOf(extent.core()))
                      / extent.core().length
                      / Regions.FRAGMENT_RATIO;
      if (lacking > 0 && (clear || Arrays.binarySearch(extent.fringe(), rim[i]) >= 0)) {
        joined.add(rim[i]);
        lacking -= shares[i];
      }
    }
    int[] inside = RegionRows.union(first, joined.build().toArray());
    LocalVolume net = view.volumeOf(inside, extent.all(), points, workers);
    double shared = changes.varianceOf(changes.tested(inside));
    // The variance of the point-based volume already includes each patch's independent error.
    // Subtract those variances, so that the patches add only their correlated error.
    double separate =
        Arrays.stream(changes.tested(inside))
            .mapToDouble(row -> changes.varianceOf(new int[] {row}))
            .sum();
    return new Sum(
        inside,
        changes.tested(inside),
        net.value(),
        shared,
        net.errorVariance() + net.unseenVariance() - Math.min(shared, separate));
  }

  /**
   * Sums the patch volumes. The sigma covers only model errors: gaps, steps, curvature and the
   * border.
   */
  private Estimate sumOfPatches(RegionRows extent, int[] tested) {
    double volume = changes.volumeOf(tested);
    double variance = 0;
    int[] unseen =
        Ranking.where(
            RegionRows.union(extent.holes(), extent.fringe(), extent.border()),
            row -> rows.get(row).measurement() == null);
    // Give each untested patch its neighbours' mean distance, and treat the errors within one gap
    // as fully correlated.
    for (int[] gap : gapsAmong(unseen)) {
      double error = 0;
      for (int row : gap) {
        boolean hole = Arrays.binarySearch(extent.holes(), row) >= 0;
        double guess = guessAt(row, tested);
        volume += hole ? guess : 0;
        error += hole ? guess / 2 : guess;
      }
      variance += error * error;
    }
    variance +=
        Math.pow(
            COARSE_ERROR * changes.volumeOf(Arrays.stream(tested).filter(this::isCoarse).toArray()),
            2);
    int[] edge = Arrays.stream(extent.core()).filter(changes::endsAtStep).toArray();
    variance += Math.pow(STEP_ERROR * changes.volumeOf(edge), 2);
    // Add an error for curvature: planar patches only approximate a curved surface, and overlap or
    // leave gaps where the measuring axis changes.
    Vector3 facing = Vector3.ZERO;
    for (int row : tested) {
      facing = facing.plus(rows.get(row).patch().normal().times(1.0 / tested.length));
    }
    variance += Math.pow(CURVED_ERROR * volume, 2) * Math.max(0, 1 - facing.dot(facing));
    int[] border = changes.tested(extent.border());
    double leftOut = Math.signum(volume) * changes.volumeOf(border);
    return new Estimate(volume, Math.sqrt(variance + (leftOut > 0 ? leftOut * leftOut : 0)));
  }

  /** Splits a sorted set of patches into connected components. */
  private List<int[]> gapsAmong(int[] unseen) {
    DisjointSets gaps = new DisjointSets(unseen.length);
    for (int i = 0; i < unseen.length; i++) {
      for (int other : changes.graph().neighbours(unseen[i])) {
        int place = Arrays.binarySearch(unseen, other);
        gaps.join(i, place < 0 ? i : place);
      }
    }
    return gaps.sets().stream().map(gap -> PointCloud.pick(unseen, gap)).toList();
  }

  /** Returns the volume of an untested patch, if it moved as its tested neighbours did. */
  private double guessAt(int row, int[] tested) {
    return rows.get(row).patch().face().area()
        * Arrays.stream(changes.graph().neighbours(row))
            .filter(other -> Arrays.binarySearch(tested, other) >= 0)
            .mapToDouble(other -> rows.get(other).distance())
            .average()
            .orElse(0);
  }

  private Estimate total(List<Measured> measured, DoublePredicate chosen) {
    List<Measured> parts =
        measured.stream().filter(one -> chosen.test(one.region().volume().value())).toList();
    int[] tested =
        parts.stream().flatMapToInt(one -> Arrays.stream(one.tested())).sorted().toArray();
    return new Estimate(
        parts.stream().mapToDouble(one -> one.region().volume().value()).sum(),
        Math.sqrt(
            Math.max(
                changes.varianceOf(tested)
                    + parts.stream().mapToDouble(Measured::ownVariance).sum(),
                parts.stream()
                    .mapToDouble(one -> Math.pow(one.region().volume().sigma(), 2))
                    .sum())));
  }
}
