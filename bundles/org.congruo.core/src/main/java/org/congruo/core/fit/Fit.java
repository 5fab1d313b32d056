package org.congruo.core.fit;

import java.util.List;
import java.util.function.Supplier;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A finished fit.
 *
 * @param covariance of the values
 * @param process null where a sensor profile gave the errors
 * @param used the rows of the input that were adjusted, in the order of the series
 * @param varianceFactor the weighted squares over the redundancy; NaN unless a profile gave the
 *     errors
 */
public record Fit(
    List<String> names,
    double[] values,
    SimpleMatrix covariance,
    @Nullable VarProcess process,
    List<OrderTest> orders,
    int[] used,
    Supplier<Residuals> residuals,
    double varianceFactor,
    boolean converged) {

  /**
   * The residuals of the used rows, one array per axis. A shape has one axis: its normal.
   *
   * @param white what the autoregression leaves of the coloured ones
   */
  public record Residuals(double[][] coloured, double[][] white, double[] weights) {}

  public double value(String name) {
    return values[names.indexOf(name)];
  }

  public double sigma(String name) {
    return Math.sqrt(Math.max(0, covariance.get(names.indexOf(name), names.indexOf(name))));
  }
}
