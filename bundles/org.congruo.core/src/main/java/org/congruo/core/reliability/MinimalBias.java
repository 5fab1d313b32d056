package org.congruo.core.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The minimal detectable and identifiable biases (MDB and MIB) of one observation, at a given
 * success rate of data snooping. The unit is the standard deviation of the estimated outlier. A
 * squared bias is therefore the non-centrality parameter. A bias is NaN if no outlier size reaches
 * the success rate.
 *
 * <p>These are equations 43 and 44 of Rofatto and others (2020).
 */
public record MinimalBias(double detectable, double identifiable) {

  /** Stands for an infinite outlier size, in standard deviations. */
  private static final double INFINITE_BIAS = 1e6;

  /** The bisection ends when its upper bound is within this factor of its lower bound. */
  private static final double PRECISION = 1.00001;

  /**
   * Finds the MDB and the MIB by Monte Carlo simulation, in one pass over the trials.
   *
   * <p>Within a trial, every w statistic is linear in the outlier's size. The sizes at which the
   * outlier is missed therefore form one interval. The sizes at which it is misidentified form
   * another interval. These intervals give the success rate at any size.
   */
  public static MinimalBias of(Trials trials, int observation, double critical, double power) {
    LinearModel model = trials.model();
    if (!model.isChecked(observation)) {
      return new MinimalBias(Double.NaN, Double.NaN);
    }
    double[] slopes = model.correlations(observation);
    List<Integer> twins = model.inseparableFrom(observation);
    slopes[observation] = 0;
    twins.forEach(twin -> slopes[twin] = 0);
    int[] others =
        IntStream.range(0, slopes.length)
            .filter(i -> i != observation && !twins.contains(i))
            .toArray();
    double[] inverse = Arrays.stream(slopes).map(r -> 1 / (Math.abs(r) + 1e-300)).toArray();
    double[] cleanLimit = Arrays.stream(slopes).map(r -> critical * Math.sqrt(1 - r * r)).toArray();
    double[] ahead = Arrays.stream(slopes).map(r -> 1 / (1 - Math.abs(r))).toArray();
    double[] behind = Arrays.stream(slopes).map(r -> 1 / (1 + Math.abs(r))).toArray();
    Failures missed = new Failures(trials.w().length);
    Failures mistaken = new Failures(trials.w().length);
    for (int trial = 0; trial < trials.w().length; trial++) {
      double[] w = trials.w()[trial];
      double quietFrom = -critical;
      double quietTo = critical;
      double beatenFrom = -critical;
      double beatenTo = critical;
      boolean identifiable = twins.isEmpty();
      for (int i : others) {
        double rest = (w[i] - slopes[i] * w[observation]) * Math.copySign(1, slopes[i]);
        quietFrom = larger(quietFrom, (-critical - rest) * inverse[i]);
        quietTo = -larger(-quietTo, (rest - critical) * inverse[i]);
        beatenTo = larger(larger(beatenTo, rest * ahead[i]), -rest * behind[i]);
        beatenFrom = -larger(larger(-beatenFrom, -rest * ahead[i]), rest * behind[i]);
        identifiable &= Math.abs(rest) <= cleanLimit[i];
      }
      missed.set(trial, quietFrom - w[observation], quietTo - w[observation]);
      mistaken.set(
          trial,
          identifiable ? beatenFrom - w[observation] : -INFINITE_BIAS,
          identifiable ? beatenTo - w[observation] : INFINITE_BIAS);
    }
    return new MinimalBias(missed.smallestSize(power), mistaken.smallestSize(power));
  }

  /**
   * Returns the larger value. It is faster than {@code Math.max}, because it ignores NaN and signed
   * zeros.
   */
  private static double larger(double first, double second) {
    return second > first ? second : first;
  }

  /** Per trial, the interval of outlier sizes for which snooping fails. */
  private record Failures(double[] from, double[] to) {
    Failures(int trials) {
      this(new double[trials], new double[trials]);
    }

    void set(int trial, double least, double most) {
      from[trial] = least;
      to[trial] = most;
    }

    double smallestSize(double power) {
      double low = 1e-6;
      double high = INFINITE_BIAS / 2;
      if (!reaches(high, power)) {
        return Double.NaN;
      }
      while (high > PRECISION * low) {
        double middle = Math.sqrt(low * high);
        if (reaches(middle, power)) {
          high = middle;
        } else {
          low = middle;
        }
      }
      return high;
    }

    private boolean reaches(double size, double power) {
      int failures = 0;
      for (int trial = 0; trial < from.length; trial++) {
        failures += size >= from[trial] && size <= to[trial] ? 1 : 0;
      }
      return failures <= (1 - power) * from.length;
    }
  }
}
