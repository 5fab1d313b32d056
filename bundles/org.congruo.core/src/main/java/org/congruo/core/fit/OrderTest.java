package org.congruo.core.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.numeric.Columns;
import org.ejml.simple.SimpleMatrix;

/**
 * Hosking's portmanteau test of whether an autoregression of a given order leaves white weighted
 * residuals.
 *
 * <p>Kargoll and others (2021) choose the order by this test in section 4, following Hosking
 * (1980).
 *
 * @param bic the Bayesian information criterion, up to a constant
 */
public record OrderTest(int order, double statistic, int dof, double pValue, double bic) {

  /** Number of lags tested, as in Kargoll and others (2021). */
  static final int LAGS = 20;

  private static final double ALPHA = 0.05;

  /** Length, in epochs, of the windows in which residuals are normalised. */
  private static final int SCALE_WINDOW = 200;

  public boolean passes() {
    return pValue >= ALPHA;
  }

  static OrderTest of(VarProcess process, double[][] errors, double[] weights) {
    int size = weights.length;
    int dimensions = process.dimensions();
    double[][] white =
        Arrays.stream(process.innovations(errors))
            .map(axis -> normalised(axis, weights))
            .toArray(double[][]::new);
    int lags = Math.min(LAGS, size / 4);
    SimpleMatrix inverse = products(white, 0).pseudoInverse();
    double statistic = 0;
    for (int lag = 1; lag <= lags; lag++) {
      SimpleMatrix products = products(white, lag);
      statistic +=
          (double) size
              * size
              / (size - lag)
              * products.transpose().mult(inverse).mult(products).mult(inverse).trace();
    }
    int dof = dimensions * dimensions * Math.max(1, lags - process.order());
    double bic =
        size * Math.log(process.scale().determinant())
            + dimensions * dimensions * process.order() * Math.log(size);
    return new OrderTest(
        process.order(),
        statistic,
        dof,
        new QuadraticFormTest(dof, Double.POSITIVE_INFINITY).pValue(statistic),
        bic);
  }

  /**
   * Normalises the innovations locally, since the test would mistake a varying variance for
   * correlation.
   */
  private static double[] normalised(double[] innovations, double[] weights) {
    double[] weighted =
        IntStream.range(0, weights.length)
            .mapToDouble(t -> innovations[t] * Math.sqrt(weights[t]))
            .toArray();
    int windows = Math.max(1, weighted.length / SCALE_WINDOW);
    for (int window = 0; window < windows; window++) {
      int from = (int) ((long) window * weighted.length / windows);
      int to = (int) ((window + 1L) * weighted.length / windows);
      double size =
          Math.sqrt(Columns.dot(weighted, weighted, from, to) / (to - from)) + Double.MIN_NORMAL;
      for (int t = from; t < to; t++) {
        weighted[t] /= size;
      }
    }
    return weighted;
  }

  private static SimpleMatrix products(double[][] axes, int lag) {
    return new SimpleMatrix(
        Arrays.stream(axes)
            .map(
                later ->
                    Arrays.stream(axes)
                        .mapToDouble(earlier -> Columns.laggedDot(earlier, later, lag))
                        .toArray())
            .toArray(double[][]::new));
  }
}
