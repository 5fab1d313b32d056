package org.congruo.core.network.spatial;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.network.NetworkAdjustment;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Ranking;
import org.ejml.simple.SimpleMatrix;

/**
 * Estimates and tests movements under the hypothesis that a given set of points is stable. A
 * point's movement is its coordinate difference between the epochs, minus the difference predicted
 * from the other stable points. The result equals that of a joint adjustment of both epochs.
 */
final class StableFrame {
  /** Relative size below which an eigenvalue counts as zero. */
  private static final double ZERO_EIGENVALUE = 1e-9;

  private final Differences differences;
  private final IntFunction<double[]> covariancesOf;
  private final int[] places;

  /**
   * The effect of each datum parameter on the stable points' coordinates, one per column. Without a
   * datum defect it is a single zero column.
   */
  private final SimpleMatrix motions;

  /**
   * The weight matrix of the stable points' coordinate differences, which is independent of the
   * datum.
   */
  private final SimpleMatrix weights;

  /**
   * The matrix that estimates the datum parameters from the stable points' coordinate differences.
   */
  private final SimpleMatrix fit;

  private final SimpleMatrix covariance;
  private final int fixed;

  /**
   * Estimates one point's movement as a linear function of the coordinate differences between the
   * epochs.
   *
   * @param own whether the point's own coordinate difference is added to the weighted sum of the
   *     stable points' differences
   * @param dimensions the number of directions in which the movement is determined; the covariance
   *     and weights are valid only in these directions
   */
  record Estimator(
      Differences.Point point,
      double[][] gains,
      boolean own,
      SimpleMatrix covariance,
      double[][] weights,
      int dimensions) {}

  /**
   * Creates the hypothesis for stable points given in ascending order. {@code covariancesOf}
   * returns one column of the coordinate differences' covariance matrix.
   */
  StableFrame(
      Differences differences,
      List<Differences.Point> stable,
      IntFunction<double[]> covariancesOf) {
    this.differences = differences;
    this.covariancesOf = covariancesOf;
    places = stable.stream().flatMapToInt(point -> Arrays.stream(point.places())).toArray();
    motions = motionsAt(places);
    covariance = withStable(places);
    SimpleMatrix normals = motions.transpose().mult(motions);
    fixed = Subspaces.basisOf(normals, ZERO_EIGENVALUE).size();
    if (places.length == 0) {
      weights = covariance;
      fit = motions.transpose();
      return;
    }
    // Make the covariance invertible by adding variance in the directions of the datum defect. This
    // changes no result.
    SimpleMatrix onMotions =
        motions.mult(Subspaces.inverseOf(normals, ZERO_EIGENVALUE)).mult(motions.transpose());
    SimpleMatrix inverse =
        covariance
            .plus(
                covariance.trace() / places.length
                    + Double.MIN_NORMAL
                    + (fixed == places.length ? 1 : 0),
                onMotions)
            .invert();
    SimpleMatrix weighted = motions.transpose().mult(inverse);
    SimpleMatrix unfixed = Subspaces.projectorOnNull(normals, ZERO_EIGENVALUE);
    fit = weighted.mult(motions).plus(inverse.trace(), unfixed).solve(weighted);
    weights = inverse.minus(weighted.transpose().mult(fit));
  }

  /** Returns the degrees of freedom of the congruency test. */
  int dof() {
    return places.length - fixed;
  }

  /** Returns whether the stable points fix the datum. */
  boolean fixesDatum() {
    return fixed == differences.motions().size();
  }

  /** Returns the congruency test statistic, which is chi-square if the points are stable. */
  double misfit(double[] values) {
    return dof() == 0 ? 0 : stableOf(values).dot(weights.mult(stableOf(values)));
  }

  /**
   * Returns a function that gives the decrease of the test statistic when some points are removed
   * from the stable set.
   */
  ToDoubleFunction<List<Differences.Point>> relief(double[] values) {
    SimpleMatrix weighted = weights.mult(stableOf(values));
    return some -> {
      int[] at =
          indicesOf(some.stream().flatMapToInt(point -> Arrays.stream(point.places())).toArray());
      SimpleMatrix own = NetworkAdjustment.pick(weighted, at, new int[1]);
      return own.dot(
          Subspaces.inverseOf(
                  NetworkAdjustment.pick(weights, at, at), ZERO_EIGENVALUE * weights.trace())
              .mult(own));
    };
  }

  Estimator estimatorOf(Differences.Point point) {
    int[] at = indicesOf(point.places());
    if (at[0] >= 0) {
      SimpleMatrix own = NetworkAdjustment.pick(weights, at, at);
      double limit = dof() == 0 ? Double.POSITIVE_INFINITY : ZERO_EIGENVALUE * weights.trace();
      SimpleMatrix known = Subspaces.inverseOf(own, limit);
      return new Estimator(
          point,
          known
              .mult(NetworkAdjustment.pick(weights, at, Ranking.range(0, places.length)))
              .toArray2(),
          false,
          known,
          own.toArray2(),
          Subspaces.basisOf(own, limit).size());
    }
    SimpleMatrix own = differences.covarianceOf(point);
    double[][] gains = new double[at.length][0];
    if (places.length > 0) {
      SimpleMatrix cross = withStable(point.places());
      SimpleMatrix prediction = cross.mult(weights).plus(motionsAt(point.places()).mult(fit));
      SimpleMatrix mixed = prediction.mult(cross.transpose());
      own =
          own.minus(mixed)
              .minus(mixed.transpose())
              .plus(prediction.mult(covariance).mult(prediction.transpose()));
      gains = prediction.negative().toArray2();
    }
    double limit = ZERO_EIGENVALUE * own.trace();
    return new Estimator(
        point,
        gains,
        true,
        own,
        Subspaces.inverseOf(own, limit).toArray2(),
        fixesDatum() ? Subspaces.basisOf(own, limit).size() : 0);
  }

  /** Returns a point's movement along its axes. */
  double[] movementOf(Estimator estimator, double[] values) {
    double[] movement = new double[estimator.gains().length];
    for (int axis = 0; axis < movement.length; axis++) {
      movement[axis] = estimator.own() ? values[estimator.point().places()[axis]] : 0;
      for (int k = 0; k < places.length; k++) {
        movement[axis] += estimator.gains()[axis][k] * values[places[k]];
      }
    }
    return movement;
  }

  /** Returns a point's test statistic, which is chi-square if the point is stable. */
  double statisticOf(Estimator estimator, double[] values) {
    double[] movement = movementOf(estimator, values);
    double sum = 0;
    for (int axis = 0; axis < movement.length; axis++) {
      sum += movement[axis] * Columns.dot(estimator.weights()[axis], movement);
    }
    return sum;
  }

  private SimpleMatrix stableOf(double[] values) {
    return new SimpleMatrix(PointCloud.pick(values, places));
  }

  private int[] indicesOf(int[] some) {
    return Arrays.stream(some).map(place -> Arrays.binarySearch(places, place)).toArray();
  }

  private SimpleMatrix motionsAt(int[] some) {
    List<double[]> all = differences.motions();
    SimpleMatrix block = new SimpleMatrix(some.length, Math.max(1, all.size()));
    IntStream.range(0, some.length * all.size())
        .forEach(k -> block.set(k, all.get(k % all.size())[some[k / all.size()]]));
    return block;
  }

  private SimpleMatrix withStable(int[] some) {
    SimpleMatrix block = new SimpleMatrix(some.length, places.length);
    for (int k = 0; k < places.length; k++) {
      block.setColumn(k, 0, PointCloud.pick(covariancesOf.apply(places[k]), some));
    }
    return block;
  }
}
