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
 * The terms of a {@link SurveyError} that vectors have: by these they differ beyond their noise.
 *
 * @param perNoise what a vector gains for each unit of its own variance
 * @param vertical what it gains upwards, in square metres
 * @param horizontal the same along each level direction
 */
public record FieldError(double perNoise, double vertical, double horizontal) {
  public static final FieldError NONE = new FieldError(0, 0, 0);

  private static final int LEAST_VALUES = 12;

  private static final double COVERED = 0.95;

  /** Neighbours that differ by more than so many times their variance have moved differently. */
  private static final double MOST_FROM_NEIGHBOURS = 9;

  /**
   * The share of an axis that the other vector must know, or its open directions would count as 0.
   */
  private static final double WHOLLY_KNOWN = 0.999;

  /** The rims of moving bodies alone make neighbours differ by this factor of the variance. */
  private static final double USUAL_EXCESS = 1.5;

  /** Takes the error of so many stable ties, after so many values were fitted to them. */
  static FieldError of(SurveyError found, int ties, int fitted) {
    FieldError core = new FieldError(found.perNoise(), found.vertical(), found.horizontal());
    if (!core.isFound() || ties < fitted + LEAST_VALUES / 2) {
      return NONE;
    }
    // The fit took some of the error, and what is left tells its size only roughly, the more so as
    // neighbours err alike.
    double redundancy = ties - fitted;
    double few =
        ties
            / redundancy
            * new QuadraticFormTest(2, redundancy / 2).criticalValue(1 - COVERED)
            / new QuadraticFormTest(2, Double.POSITIVE_INFINITY).criticalValue(1 - COVERED);
    return core.times(few);
  }

  /** Without stable ground, neighbours tell: most of them move alike, whatever they do. */
  public static FieldError betweenNeighbours(List<Displacement> field, double window) {
    List<Displacement> tested = field.stream().filter(Displacement::isTested).toList();
    if (tested.size() < LEAST_VALUES) {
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
        apart.length < LEAST_VALUES
            ? 1
            : Math.pow(Quantiles.median(apart) / Quantiles.MEDIAN_ABSOLUTE_NORMAL, 2);
    // Chance and the rims of moving bodies give this much.
    return factor < USUAL_EXCESS + 4 / Math.sqrt(tested.size())
        ? NONE
        : new FieldError(Math.min(MOST_FROM_NEIGHBOURS, factor) - 1, 0, 0);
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

  /** Returns the part that does not depend on the noise, and that neighbours may share. */
  public SimpleMatrix covariance() {
    return SimpleMatrix.diag(horizontal, horizontal, vertical);
  }

  private FieldError times(double factor) {
    return new FieldError(factor * (1 + perNoise) - 1, factor * vertical, factor * horizontal);
  }

  /** Returns the differences along those axes of one vector that the other knows too. */
  private static DoubleStream standardised(Shift one, Shift other) {
    return one.axes().stream()
        .filter(axis -> other.known(axis.unit()).length() > WHOLLY_KNOWN)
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
