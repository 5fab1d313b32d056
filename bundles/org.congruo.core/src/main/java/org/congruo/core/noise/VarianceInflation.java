package org.congruo.core.noise;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.TauMethod;
import org.congruo.core.numeric.Columns;

/**
 * The factor tau by which correlation inflates the variance of a mean, after Kermarrec and others
 * (2022). As in that paper, the series' mean is not subtracted first.
 *
 * <p>The three estimators are their equations 2, 5 and 8.
 */
public final class VarianceInflation {

  /** Number of simulation runs, as in Kermarrec and others (2022). */
  private static final int RUNS = 1000;

  /** Length of a simulated series, as in Kermarrec and others (2022). */
  private static final int LENGTH = 1000;

  /** Highest autoregressive order, as in Kermarrec and others (2022). */
  private static final int MAX_ORDER = 30;

  private VarianceInflation() {}

  /** Returns the mean tau of simulated fractional noise mixed with white noise. */
  public static double ofFractional(double hurst, double correlatedShare, long seed) {
    CirculantNoise noise = CirculantNoise.fractional(LENGTH, hurst, correlatedShare);
    SplittableRandom random = new SplittableRandom(seed);
    return meanOver(() -> noise.draw(random));
  }

  /**
   * Returns the mean tau of flicker noise, made by fractional differencing, mixed with white noise.
   */
  public static double ofFlicker(double flickerShare, long seed) {
    double[] response = new double[LENGTH];
    Arrays.setAll(response, k -> k == 0 ? 1 : response[k - 1] * (k - 0.5) / k);
    // Flicker noise is not stationary, so normalise by its mean variance over the series.
    double variance =
        IntStream.range(0, LENGTH)
            .mapToDouble(k -> response[k] * response[k] * (LENGTH - k) / LENGTH)
            .sum();
    double scale = Math.sqrt(flickerShare / variance);
    SplittableRandom random = new SplittableRandom(seed);
    return meanOver(
        () -> {
          double[] series = new double[LENGTH];
          for (int i = 0; i < LENGTH; i++) {
            double shock = random.nextGaussian();
            for (int k = i; k < LENGTH; k++) {
              series[k] += shock * response[k - i];
            }
          }

          Arrays.setAll(
              series, i -> scale * series[i] + Math.sqrt(1 - flickerShare) * random.nextGaussian());
          return series;
        });
  }

  /** Returns the tau of one series. */
  public static double of(double[] series, TauMethod method) {
    if (Columns.dot(series, series) == 0) {
      return 1;
    }
    if (method == TauMethod.GEYER) {
      return geyer(series);
    }
    double[] rho =
        IntStream.rangeClosed(1, Math.min(MAX_ORDER, series.length / 4))
            .mapToDouble(lag -> autocorrelation(series, lag))
            .toArray();
    double[] a = autoregression(rho, series.length);
    return (1 - Columns.dot(a, method == TauMethod.AR ? rho : a))
        / Math.pow(1 - Arrays.stream(a).sum(), 2);
  }

  private static double meanOver(Supplier<double[]> series) {
    return Stream.generate(series)
        .limit(RUNS)
        .mapToDouble(one -> of(one, TauMethod.RESIDUAL))
        .average()
        .orElseThrow();
  }

  /**
   * Estimates tau by Geyer's rule: sums the autocorrelations in pairs of lags, and stops at the
   * first pair that is not positive.
   */
  private static double geyer(double[] series) {
    double tau = -1;
    for (int lag = 0; lag + 1 < series.length; lag += 2) {
      double pair = autocorrelation(series, lag) + autocorrelation(series, lag + 1);
      if (pair <= 0) {
        break;
      }
      tau += 2 * pair;
    }
    return tau;
  }

  /**
   * Returns the Yule-Walker coefficients of the order with the least AIC, by Levinson's recursion.
   */
  private static double[] autoregression(double[] rho, int length) {
    double[] a = new double[0];
    double[] best = a;
    double variance = 1;
    double leastAic = 0;
    for (int order = 1; order <= rho.length; order++) {
      double reflection = rho[order - 1];
      for (int k = 0; k < order - 1; k++) {
        reflection -= a[k] * rho[order - 2 - k];
      }
      reflection /= variance;
      double[] next = Arrays.copyOf(a, order);
      for (int k = 0; k < order - 1; k++) {
        next[k] -= reflection * a[order - 2 - k];
      }
      next[order - 1] = reflection;
      a = next;
      variance *= 1 - reflection * reflection;
      double aic = length * Math.log(variance) + 2 * order;
      if (aic < leastAic) {
        leastAic = aic;
        best = a;
      }
    }
    return best;
  }

  private static double autocorrelation(double[] series, int lag) {
    return Columns.laggedDot(series, series, lag) / Columns.dot(series, series);
  }
}
