package org.congruo.core.deformation.measure;

import java.util.List;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.numeric.Columns;
import org.congruo.core.surface.LinearFit;
import org.ejml.data.DMatrix3x3;

/**
 * A distance computed as a weighted sum of point heights, without slopes.
 *
 * @param epochs the reference, then the later one
 * @param dof the degrees of freedom of both variances together
 */
record OffsetFit(double distance, List<Weighted> epochs, double dof) implements LinearFit {
  /**
   * One epoch's points that enter the weighted sum. {@code variance} is that of a single point's
   * height.
   */
  record Weighted(PatchPoints points, double[] weights, double[] residuals, double variance) {
    double offsetVariance() {
      return variance * Columns.dot(weights, weights);
    }
  }

  double variance() {
    return epochs.get(0).offsetVariance() + epochs.get(1).offsetVariance();
  }

  /** Multiplies the variances by the number of patches that share the points. */
  OffsetFit sharedBy(double patches) {
    return new OffsetFit(
        distance,
        epochs.stream()
            .map(
                own ->
                    new Weighted(
                        own.points(), own.weights(), own.residuals(), patches * own.variance()))
            .toList(),
        dof);
  }

  boolean differsFrom(PatchMeasurement other, double sigmas) {
    return Math.abs(distance - other.distance())
        > sigmas * Math.hypot(Math.sqrt(variance()), other.sigma());
  }

  @Override
  public PatchPoints points(int epoch) {
    return epochs.get(epoch).points();
  }

  @Override
  public double[] change() {
    return new double[] {distance, 0, 0};
  }

  @Override
  public double[][] influence() {
    double[] none = new double[firstRow(2)];
    return new double[][] {
      Columns.join(epochs.get(0).weights(), epochs.get(1).weights()), none, none
    };
  }

  @Override
  public double[] residuals() {
    return Columns.join(epochs.get(0).residuals(), epochs.get(1).residuals());
  }

  @Override
  public DMatrix3x3 influenceProducts(int epoch) {
    DMatrix3x3 products = new DMatrix3x3();
    products.a11 = Columns.dot(epochs.get(epoch).weights(), epochs.get(epoch).weights());
    return products;
  }

  /** Splits the degrees of freedom so that the Welch-Satterthwaite formula recovers the total. */
  @Override
  public double redundancy(int epoch) {
    return dof * epochs.get(epoch).offsetVariance() / variance();
  }

  @Override
  public double residualVariance(int epoch) {
    return epochs.get(epoch).variance();
  }
}
