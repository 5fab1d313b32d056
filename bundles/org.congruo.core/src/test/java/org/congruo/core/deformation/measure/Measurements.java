package org.congruo.core.deformation.measure;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.noise.ChangeCovariance;
import org.congruo.core.noise.OffsetError;
import org.ejml.data.DMatrix3x3;

/** Measurements with chosen values and independent errors. */
public final class Measurements {
  public static final double SIGMA = 0.001;

  private Measurements() {}

  /** Returns a smooth patch that did not tilt; untested if the distance is NaN. */
  public static PatchMeasurement of(double distance) {
    return of(DistanceMethod.SHARED_SHAPE, SIGMA, distance, 0, 0);
  }

  public static PatchMeasurement meanHeights(double distance) {
    return of(DistanceMethod.MEAN_HEIGHTS, SIGMA, distance, 0, 0);
  }

  /**
   * Returns a measurement whose {@code change} is a distance and two slopes. The distance has the
   * given sigma; so do the slopes, if the method is {@code SHARED_SHAPE}.
   */
  public static PatchMeasurement of(DistanceMethod method, double sigma, double... change) {
    if (Double.isNaN(change[0])) {
      return PatchMeasurement.SKIPPED;
    }
    double variance = sigma * sigma;
    double ofSlope = method == DistanceMethod.SHARED_SHAPE ? variance : 0;
    ChangeCovariance noise = diagonal(variance, ofSlope);
    PatchChange.Share half =
        new PatchChange.Share(new OffsetError(variance / 2, 0, 0, new Span(0, 0)), 0);
    double[] packed =
        new PatchChange(
                change, Vector3.EAST, Vector3.NORTH, noise, noise, diagonal(0, 0), half, half)
            .pack();
    return new PatchMeasurement(
        100, 100, packed, 0, method, Reason.NO_PARTNER, null, PatchMeasurement.Found.WHOLE, 1);
  }

  /**
   * Returns a mean-height measurement of a patch in which another surface has replaced {@code
   * share} of the area. There is no fallback measurement.
   */
  public static PatchMeasurement replaced(
      double distance, PatchMeasurement.Found how, double share) {
    return meanHeights(distance).before(PatchMeasurement.SKIPPED, how, share);
  }

  /** Returns a square of level patches of one square metre, centred on the origin. */
  public static List<Patch> level(int side) {
    return IntStream.range(0, side * side)
        .mapToObj(
            i ->
                new Vector3(
                    i % side - (side - 1) / 2.0, Math.floorDiv(i, side) - (side - 1) / 2.0, 0))
        .map(centre -> patch(centre, Vector3.UP))
        .toList();
  }

  public static Patch patch(Vector3 centre, Vector3 normal) {
    Flat flat = Flat.across(centre, normal);
    Vector3 u = flat.u().times(0.5);
    Vector3 v = flat.v().times(0.5);
    return new Patch(
        centre,
        normal,
        List.of(
            centre.minus(u).minus(v),
            centre.plus(u).minus(v),
            centre.plus(u).plus(v),
            centre.minus(u).plus(v)));
  }

  /** Returns the changes of patches with a cell of one metre, whose scan order is known. */
  public static EpochChanges changes(List<Patch> patches, ToDoubleFunction<Vector3> distance) {
    return changes(patches, patch -> of(distance.applyAsDouble(patch.centre())), true);
  }

  public static EpochChanges changes(
      List<Patch> patches, Function<Patch, PatchMeasurement> measured, boolean knowsOrder) {
    return new StoredChanges(
            patches.stream()
                .map(
                    patch ->
                        new StoredChanges.Entry(
                            patch, measured.apply(patch), new double[] {1, 1, 1}, true))
                .toList(),
            knowsOrder,
            0.5)
        .restore(
            new ComparisonPlan(1, Double.POSITIVE_INFINITY, 0, TestRule.DEFAULT), Vector3.ZERO);
  }

  private static ChangeCovariance diagonal(double offset, double slope) {
    return new ChangeCovariance(
        new DMatrix3x3(offset, 0, 0, 0, slope, 0, 0, 0, slope), Double.POSITIVE_INFINITY);
  }
}
