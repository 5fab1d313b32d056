package org.congruo.core.noise;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.jspecify.annotations.Nullable;

/**
 * The covariance matrix that one epoch's noise causes between the measured distances of all
 * patches.
 *
 * <p>The scan is cut into time slices, and each patch's drift error is spread over the slices that
 * the patch covers. This is valid because fractional noise summed per slice is again fractional
 * noise. Products with the matrix therefore take linear time.
 *
 * <p>Some errors are correlated only along a scan line. Half of their variance is modelled as
 * common to all patches of a slice. The true share is about 0.7 for neighbouring patches, and 0.25
 * for patches ten apart.
 */
public final class ScanCovariance {
  private static final int SLICES_PER_PATCH = 4;
  private static final int MAX_SLICES_IN_ALL = 4_000_000;

  /** Share of the along-line error that is common to patches on the same scan lines. */
  private static final double SHARED_ALONG_LINES = 0.5;

  private final Correlation correlation;
  private final long[] first;
  private final int[] slices;
  private final double[] own;
  private final double[] driftGain;
  private final double[] lineGain;

  /**
   * The time slices of the last set of patches, cached because an alignment multiplies with the
   * same patches once per parameter.
   */
  private volatile @Nullable Slicing latest;

  /** The time slices that a set of patches covers, and each patch's first slice. */
  private record Slicing(int[] patches, int[] starts, Sequence sequence) {}

  public ScanCovariance(List<OffsetError> patches, double hurst) {
    correlation = hurst > 0.5 ? Correlation.fractional(hurst) : Correlation.WHITE;
    int count = patches.size();
    double[] lengths =
        patches.stream()
            .mapToDouble(patch -> patch.phase().length())
            .filter(length -> length > 0)
            .toArray();
    double slice = lengths.length == 0 ? 1 : Quantiles.median(lengths) / SLICES_PER_PATCH;
    first = new long[count];
    slices = new int[count];
    own = new double[count];
    driftGain = new double[count];
    lineGain = new double[count];
    int most = Math.max(2 * SLICES_PER_PATCH, MAX_SLICES_IN_ALL / Math.max(1, count));
    for (int i = 0; i < count; i++) {
      OffsetError patch = patches.get(i);
      slices[i] = (int) Math.max(1, Math.min(most, Math.round(patch.phase().length() / slice)));
      first[i] = Math.round(patch.phase().centre() / slice - slices[i] / 2.0);
      double lines = SHARED_ALONG_LINES * patch.lines();
      own[i] = patch.variance() - patch.drift() - lines;
      driftGain[i] = Math.sqrt(patch.drift()) / Math.pow(slices[i], Math.max(0.5, hurst));
      lineGain[i] = Math.sqrt(lines / slices[i]);
    }
  }

  /** Multiplies the covariance matrix of the given patches' distances by a vector of weights. */
  public double[] times(int[] patches, double[] weights) {
    Slicing slicing = latest;
    if (slicing == null || !Arrays.equals(slicing.patches(), patches)) {
      slicing = slicingOf(patches.clone());
      latest = slicing;
    }
    int[] starts = slicing.starts();
    double[] drifts = new double[slicing.sequence().size()];
    double[] lines = new double[drifts.length];
    for (int k = 0; k < patches.length; k++) {
      int patch = patches[k];
      for (int slice = starts[k]; slice < starts[k] + slices[patch]; slice++) {
        drifts[slice] += weights[k] * driftGain[patch];
        lines[slice] += weights[k] * lineGain[patch];
      }
    }
    double[] correlated = correlate(slicing.sequence(), drifts);
    double[] products = new double[patches.length];
    for (int k = 0; k < patches.length; k++) {
      int patch = patches[k];
      products[k] = own[patch] * weights[k];
      for (int slice = starts[k]; slice < starts[k] + slices[patch]; slice++) {
        products[k] += driftGain[patch] * correlated[slice] + lineGain[patch] * lines[slice];
      }
    }
    return products;
  }

  private Slicing slicingOf(int[] patches) {
    double[] firsts = new double[patches.length];
    Arrays.setAll(firsts, k -> first[patches[k]]);
    int[] starts = new int[patches.length];
    double[] gaps = new double[patches.length];
    int count = 0;
    long last = 0;
    for (int k : Ranking.ascending(firsts)) {
      long from = first[patches[k]];
      for (long slice = count == 0 ? from : Math.max(from, last + 1);
          slice < from + slices[patches[k]];
          last = slice++) {
        gaps = count < gaps.length ? gaps : Arrays.copyOf(gaps, 2 * count);
        gaps[count] = count == 0 ? Double.POSITIVE_INFINITY : (double) (slice - last);
        count++;
      }
      starts[k] = count - 1 - (int) (last - from);
    }
    return new Slicing(
        patches, starts, new Sequence(Ranking.range(0, count), Arrays.copyOf(gaps, count)));
  }

  private double[] correlate(Sequence sequence, double[] values) {
    double[] ones = new double[values.length];
    Arrays.fill(ones, 1);
    ErrorCovariance.Part part = new ErrorCovariance.Part(correlation, ones, 1);
    return new ErrorCovariance(sequence, List.of(part)).errorsOf(part, values);
  }
}
