package org.congruo.core.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The statistics of the ASPRS Positional Accuracy Standards for a set of residuals, in metres.
 *
 * @param bias the mean of the residuals
 * @param sigma the standard deviation of the residuals; NaN if there is only one residual
 * @param percentile95 the 95th percentile of the absolute residuals
 */
public record Accuracy(
    int count,
    double bias,
    double median,
    double sigma,
    double rmse,
    double least,
    double greatest,
    double percentile95) {
  /** Computes the statistics of one or more residuals. */
  public static Accuracy of(double[] residuals) {
    int count = residuals.length;
    double mean = Arrays.stream(residuals).sum() / count;
    Span span = Span.of(residuals);
    return new Accuracy(
        count,
        mean,
        Quantiles.median(residuals),
        Math.sqrt(
            Arrays.stream(residuals).map(value -> (value - mean) * (value - mean)).sum()
                / (count - 1)),
        Math.sqrt(Arrays.stream(residuals).map(value -> value * value).sum() / count),
        span.from(),
        span.to(),
        Quantiles.of(Arrays.stream(residuals).map(Math::abs).toArray(), 0.95));
  }

  /**
   * Finds outliers by Rosner's generalised extreme Studentised deviate (ESD) test. Outliers can
   * mask each other, so the most extreme residual is tested and removed repeatedly, until a quarter
   * of the residuals are gone. The last significant residual and all residuals removed before it
   * are the outliers.
   *
   * @param alpha the probability of any false alarm
   * @param resolution the lower bound that rounding sets for the standard deviation
   * @return the indices of the outliers
   */
  public static Set<Integer> outliersAmong(double[] residuals, double alpha, double resolution) {
    List<Integer> rest =
        IntStream.range(0, residuals.length)
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    List<Integer> removed = new ArrayList<>();
    int found = 0;
    while (removed.size() < residuals.length / 4) {
      Accuracy figures = of(rest.stream().mapToDouble(i -> residuals[i]).toArray());
      Integer worst =
          Collections.max(
              rest, Comparator.comparingDouble(i -> Math.abs(residuals[i] - figures.bias())));
      int count = rest.size();
      double t = new TDistribution(count - 2).inverseCumulativeProbability(1 - alpha / (2 * count));
      double critical = (count - 1) * t / Math.sqrt(count * (count - 2 + t * t));
      rest.remove(worst);
      removed.add(worst);
      if (Math.abs(residuals[worst] - figures.bias())
          > critical * Math.max(resolution, figures.sigma())) {
        found = removed.size();
      }
    }
    return Set.copyOf(removed.subList(0, found));
  }
}
