package org.congruo.core.displacement;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.alignment.TieFit;
import org.congruo.core.deformation.survey.SurveyError;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.matching.Shift;
import org.congruo.core.numeric.Quantiles;
import org.ejml.simple.SimpleMatrix;

/**
 * The survey error of displacement vectors: the variance that noise does not explain. It is fitted
 * on stable ground as a {@link SurveyError}. This record keeps only three of that model's terms,
 * because the other terms need a normal, roughness or slope.
 *
 * @param perNoise added variance, as a multiple of a vector's noise variance
 * @param vertical added vertical variance, in square metres
 * @param horizontal added variance along each horizontal axis
 */
public record FieldError(double perNoise, double vertical, double horizontal) {
  public static final FieldError NONE = new FieldError(0, 0, 0);

  private static final int MIN_VALUES = 12;

  private static final double COVERED = 0.95;

  /**
   * Largest variance factor estimated from differences between neighbouring vectors; more is taken
   * for real movement.
   */
  private static final double MAX_VARIANCE_FACTOR = 9;

  /**
   * Two displacement vectors are compared along a direction only if both are determined in that
   * direction. The second vector counts as determined if the unit direction, projected onto that
   * vector's determined directions, is longer than this value.
   */
  private static final double MIN_DETERMINED_SHARE = 0.999;

  /**
   * Smaller variance factors are ignored, since the edges of moving bodies alone cause this much.
   */
  private static final double MIN_VARIANCE_FACTOR = 1.5;

  /**
   * Converts a {@link SurveyError} into the error of displacement vectors.
   *
   * @param ties the number of stable vector components from which the survey error was estimated
   * @param fitted the number of alignment parameters that were fitted to those components
   */
  static FieldError of(SurveyError found, int ties, int fitted) {
    FieldError core = new FieldError(found.perNoise(), found.vertical(), found.horizontal());
    if (!core.isFound() || ties < fitted + MIN_VALUES / 2) {
      return NONE;
    }
    // Inflate the variance for two reasons: fitting the alignment shrinks the residuals, and a
    // variance estimated from few residuals is uncertain.
    double redundancy = ties - fitted;
    double few =
        ties
            / redundancy
            * new QuadraticFormTest(2, redundancy / 2).criticalValue(1 - COVERED)
            / new QuadraticFormTest(2, Double.POSITIVE_INFINITY).criticalValue(1 - COVERED);
    return core.times(few);
  }

  /** Estimates the error without stable ground, from differences between neighbouring vectors. */
  public static FieldError betweenNeighbours(List<Displacement> field, double window) {
    List<Displacement> tested = field.stream().filter(Displacement::isTested).toList();
    if (tested.size() < MIN_VALUES) {
      return NONE;
    }
    PlaceIndex index = new PlaceIndex(tested.stream().map(Displacement::place).toList());
    SmallMotion common =
        TieFit.of(tested.stream().flatMap(one -> one.ties(window)).toList(), Dome.NONE).motion();
    double[] apart =
        tested.stream()
            .flatMapToDouble(
                one ->
                    Arrays.stream(index.nearest(one.place(), 5))
                        .skip(1)
                        .mapToObj(tested::get)
                        .flatMapToDouble(
                            other ->
                                standardised(
                                    one.shift().minus(common.displacementAt(one.place())),
                                    other.shift().minus(common.displacementAt(other.place())))))
            .toArray();
    double factor =
        apart.length < MIN_VALUES
            ? 1
            : Math.pow(Quantiles.median(apart) / Quantiles.MEDIAN_ABSOLUTE_NORMAL, 2);
    // Ignore a variance factor small enough to be explained by chance and the edges of moving
    // areas.
    return factor < MIN_VARIANCE_FACTOR + 4 / Math.sqrt(tested.size())
        ? NONE
        : new FieldError(Math.min(MAX_VARIANCE_FACTOR, factor) - 1, 0, 0);
  }

  public boolean isFound() {
    return perNoise + vertical + horizontal > 0;
  }

  public List<Displacement> addTo(List<Displacement> field) {
    return field.stream().map(one -> one.map(this::widen)).toList();
  }

  private Shift widen(Shift shift) {
    return shift.timesVariance(1 + perNoise).widened(covariance());
  }

  /**
   * Returns the part of the error's covariance that does not scale with the noise. Neighbouring
   * vectors may share it.
   */
  public SimpleMatrix covariance() {
    return SimpleMatrix.diag(horizontal, horizontal, vertical);
  }

  private FieldError times(double factor) {
    return new FieldError(factor * (1 + perNoise) - 1, factor * vertical, factor * horizontal);
  }

  /** Returns the standardised differences along the axes that both vectors determine. */
  private static DoubleStream standardised(Shift one, Shift other) {
    return one.axes().stream()
        .filter(axis -> other.known(axis.unit()).length() > MIN_DETERMINED_SHARE)
        .mapToDouble(
            axis ->
                Math.abs(axis.unit().dot(one.vector().minus(other.vector())))
                    / Math.sqrt(
                        axis.dot(axis)
                            + other.axes().stream()
                                .mapToDouble(its -> Math.pow(its.dot(axis.unit()), 2))
                                .sum()));
  }
}
