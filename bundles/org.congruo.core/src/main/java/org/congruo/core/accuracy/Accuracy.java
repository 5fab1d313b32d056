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
 * The figures of the ASPRS Positional Accuracy Standards for some residuals, in metres.
 *
 * @param bias their mean
 * @param sigma their standard deviation; NaN for a single one
 * @param percentile95 of their sizes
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
  /** Takes one residual or more. */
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
   * Finds outliers by data snooping with an estimated variance. Several can hide each other, so the
   * worst are removed in turn, up to a quarter, and the last that fails its test counts with all
   * before it: Rosner's generalised ESD test.
   *
   * @param alpha the chance of naming any, if there is none
   * @param resolution a standard deviation that the residuals have at least, by rounding
   * @return their indexes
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
