package org.congruo.core.deformation.series;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The weighted mean series of several patches. A patch missing from an epoch keeps its last value.
 */
final class MeanSeries {
  /**
   * Assumed correlation between the errors of any two patches in one epoch. If it is higher, {@link
   * Readings#calibrated} raises the sigmas to match the scatter.
   */
  static final double CORRELATION = 0.1;

  /**
   * An epoch is left out of the mean series if it observed less than this share of the area that
   * the most complete epoch did.
   */
  private static final double MIN_SEEN = 0.7;

  private final double[] times;
  private final double[] changes;
  private final double[] seen;
  private final double[] sigmas;
  private final double[] variances;
  private double area;

  MeanSeries(double[] times) {
    this.times = times;
    changes = new double[times.length];
    seen = new double[times.length];
    sigmas = new double[times.length];
    variances = new double[times.length];
  }

  /** Adds a patch's series, with its steps at the given epochs removed. */
  void add(Readings patch, double weight, BitSet steps) {
    area += patch.size() > 0 ? weight : 0;
    for (int i = 0; i < patch.size(); i++) {
      int epoch = patch.epochs()[i];
      if (i > 0 && !hasStep(steps, patch.epochs()[i - 1], epoch)) {
        changes[epoch] += weight * (patch.values()[i] - patch.values()[i - 1]);
      }
      double sigma = weight * patch.sigmas()[i];
      seen[epoch] += weight;
      sigmas[epoch] += sigma;
      variances[epoch] += sigma * sigma;
    }
  }

  /** Returns whether a step lies in the epoch interval (after, epoch]. */
  static boolean hasStep(BitSet steps, int after, int epoch) {
    int next = steps.nextSetBit(after + 1);
    return next >= 0 && next <= epoch;
  }

  /**
   * Returns a sum's standard deviation, given the sum of its terms' sigmas and the sum of their
   * variances.
   */
  static double sigmaOfSum(double sigmas, double variances) {
    return Math.sqrt((1 - CORRELATION) * variances + CORRELATION * sigmas * sigmas);
  }

  double area() {
    return area;
  }

  Readings readings() {
    Readings.Builder mean = new Readings.Builder(times.length);
    double most = Arrays.stream(seen).skip(1).max().orElse(0);
    double level = 0;
    for (int epoch = 0; epoch < times.length && area > 0; epoch++) {
      level += changes[epoch] / area;
      if (seen[epoch] >= MIN_SEEN * most) {
        mean.add(
            epoch, times[epoch], level, sigmaOfSum(sigmas[epoch], variances[epoch]) / seen[epoch]);
      }
    }
    return mean.build().calibrated();
  }
}
