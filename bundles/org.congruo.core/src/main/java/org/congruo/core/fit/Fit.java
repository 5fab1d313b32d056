package org.congruo.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.congruo.core.Progress;
import org.congruo.core.reliability.Snooping;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The estimated parameters of a shape or a drift, with their covariance and error model.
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
    boolean converged,
    Snooper snooper) {

  /**
   * Runs data snooping on a fit, assuming normal errors. Outliers are identified by their row in
   * the input.
   */
  public interface Snooper {
    Snooping.Log snoop(double alpha, Progress progress);
  }

  /**
   * Converts a fit of a subset to the row numbers of the whole input. {@code rows} gives the input
   * row of each member of the subset.
   */
  public Fit among(int[] rows) {
    return new Fit(
        names,
        values,
        covariance,
        process,
        orders,
        Arrays.stream(used).map(i -> rows[i]).toArray(),
        residuals,
        varianceFactor,
        converged,
        (alpha, progress) -> snooper.snoop(alpha, progress).renumbered(i -> rows[i]));
  }

  /**
   * The residuals of the input rows that were adjusted, as one array per axis. A shape's residuals
   * have a single axis, along the surface normal.
   *
   * @param white the innovations: the coloured residuals after the autoregressive filter
   */
  public record Residuals(double[][] coloured, double[][] white, double[] weights) {}

  public double value(String name) {
    return values[names.indexOf(name)];
  }

  public double sigma(String name) {
    return Math.sqrt(Math.max(0, covariance.get(names.indexOf(name), names.indexOf(name))));
  }
}
