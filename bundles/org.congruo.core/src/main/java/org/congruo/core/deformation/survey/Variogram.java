package org.congruo.core.deformation.survey;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.Patch;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Sampling;

/**
 * An exponential variogram of patch errors. A share of each patch's variance has the correlation
 * exp(-separation / range).
 *
 * @param range in metres
 * @param bins the empirical variogram of the stable ground
 */
public record Variogram(double share, double range, List<Bin> bins) {
  static final Variogram NONE = new Variogram(0, 1, List.of());

  private static final int MAX_PATCHES = 2500;
  private static final int MIN_PAIRS = 30;
  private static final double BINS_PER_DOUBLING = 2;

  /** Values are clipped at this many standard deviations. */
  private static final double CLIP = 3;

  /**
   * Two patches enter the variogram as a pair only if the cosine between their normals exceeds
   * this; differently oriented patches have different errors.
   */
  private static final double MIN_NORMAL_COSINE = 0.7;

  /** Significance threshold for the correlation, in standard errors. */
  private static final double SIGNIFICANT_SIGMAS = 3.5;

  /**
   * Number of nearest neighbours with which each patch is paired, to sample the short lags. They
   * reach about four cells from the patch.
   */
  private static final int NEIGHBOURS = 50;

  /**
   * One distance class of the empirical variogram. Its semivariance is half the mean squared
   * difference, divided by the variance.
   */
  public record Bin(double separation, double semivariance, int pairs) {}

  /** Fits the variogram to the patches' standardised distances. */
  static Variogram of(List<Patch> patches, double[] values) {
    List<Bin> bins = bins(patches, values);
    Variogram best = new Variogram(0, 1, bins);
    double most = SIGNIFICANT_SIGMAS * SIGNIFICANT_SIGMAS;
    for (Bin candidate : bins) {
      double products = 0;
      double squares = 0;
      for (Bin bin : bins) {
        // Pairs share patches, so cap a bin's weight at the number of patches.
        double weight = Math.min(bin.pairs(), values.length);
        double decay = Math.exp(-bin.separation() / candidate.separation());
        products += weight * decay * (1 - bin.semivariance());
        squares += weight * decay * decay;
      }
      double share = Math.max(0, Math.min(1, products / squares));
      double gain = share * (2 * products - share * squares);
      if (gain > most) {
        most = gain;
        best = new Variogram(share, candidate.separation(), bins);
      }
    }
    return best;
  }

  public double semivarianceAt(double separation) {
    return 1 - share * Math.exp(-separation / range);
  }

  /** Returns the variance of a sum of errors of patches, given each one's standard deviation. */
  public double ofSum(List<Patch> patches, double[] sigmas) {
    double own = Columns.dot(sigmas, sigmas);
    if (share == 0 || sigmas.length < 2) {
      return own;
    }
    int[] some = Sampling.scattered(sigmas.length, MAX_PATCHES / 2);
    double shared = 0;
    for (int a = 0; a < some.length; a++) {
      Patch first = patches.get(some[a]);
      for (int b = 0; b < a; b++) {
        Patch second = patches.get(some[b]);
        double separation = first.centre().minus(second.centre()).length();
        shared +=
            sigmas[some[a]]
                * sigmas[some[b]]
                * (1 + first.normal().dot(second.normal()))
                * (1 - semivarianceAt(separation));
      }
    }
    return own + shared * sigmas.length / some.length * (sigmas.length - 1) / (some.length - 1);
  }

  /** Returns the variance of a mean over a larger area, as a share of one patch's variance. */
  public double inMeanOver(double area, double patchArea) {
    return Math.min(
        1, (1 - share) * patchArea / area + share / (1 + area / (2 * Math.PI * range * range)));
  }

  private static List<Bin> bins(List<Patch> patches, double[] values) {
    double[] clipped = Arrays.stream(values).map(z -> Math.max(-CLIP, Math.min(CLIP, z))).toArray();
    double variance = Columns.dot(clipped, clipped) / clipped.length;
    Map<Integer, double[]> sums = new HashMap<>();
    PlaceIndex index = new PlaceIndex(patches.stream().map(Patch::centre).toList());
    int[] some = Sampling.scattered(values.length, MAX_PATCHES);
    int[] far = Sampling.scattered(values.length, MAX_PATCHES / 10);
    int[] pairedWith = new int[values.length];
    for (int first : some) {
      Patch patch = patches.get(first);
      // Add nearest neighbours explicitly, since a sample of a large scene has few short lags.
      int[] near = index.nearest(patch.centre(), NEIGHBOURS);
      for (int i = 0; i < near.length + far.length; i++) {
        int second = i < near.length ? near[i] : far[i - near.length];
        if (pairedWith[second] == first + 1) {
          continue;
        }
        pairedWith[second] = first + 1;
        double separation = patch.centre().minus(patches.get(second).centre()).length();
        if (separation > 0
            && patch.normal().dot(patches.get(second).normal()) > MIN_NORMAL_COSINE) {
          double[] sum =
              sums.computeIfAbsent(
                  (int) Math.round(BINS_PER_DOUBLING * Math.log(separation) / Math.log(2)),
                  bin -> new double[3]);
          sum[0] += separation;
          sum[1] += Math.pow(clipped[first] - clipped[second], 2) / 2 / variance;
          sum[2]++;
        }
      }
    }
    return new TreeMap<>(sums)
        .values().stream()
            .filter(sum -> sum[2] >= 2 * MIN_PAIRS && variance > 0)
            .map(sum -> new Bin(sum[0] / sum[2], sum[1] / sum[2], (int) sum[2] / 2))
            .toList();
  }
}
