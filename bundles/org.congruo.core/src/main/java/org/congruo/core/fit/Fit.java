package org.congruo.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.congruo.core.Progress;
import org.congruo.core.reliability.Snooping;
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
    boolean converged,
    Snooper snooper) {

  /** Runs data snooping on a fit, assuming normal errors. The log numbers the input's rows. */
  public interface Snooper {
    Snooping.Log snoop(double alpha, Progress progress);
  }

  /** Returns this fit of a subset, with its used rows renumbered as in the whole input. */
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
   * The residuals of the used rows, one array per axis. A shape has one axis: its normal.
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
