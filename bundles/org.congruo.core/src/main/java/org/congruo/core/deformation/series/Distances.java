package org.congruo.core.deformation.series;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;

/**
 * The distances and sigmas of all patches in one later epoch. Stored as floats, so that a thousand
 * epochs fit in the heap.
 *
 * @param values in metres; NaN where a patch is untestable
 * @param referenceShares the share of each variance that comes from the reference epoch
 */
public record Distances(float[] values, float[] sigmas, float[] referenceShares) {
  /** Cap on the reference's share of a variance, which keeps a series' covariance invertible. */
  private static final double MAX_SHARE = 0.999;

  public static Distances of(List<PatchResult> rows, double[] referenceShares) {
    Distances all = untestable(rows.size());
    for (int i = 0; i < rows.size(); i++) {
      Measurement numbers = rows.get(i).measurement();
      if (numbers != null) {
        all.values[i] = (float) numbers.distance();
        all.sigmas[i] = (float) numbers.sigma();
        all.referenceShares[i] =
            (float) Math.max(1 - MAX_SHARE, Math.min(MAX_SHARE, referenceShares[i]));
      }
    }
    return all;
  }

  /**
   * Creates the distances from stored rows, assuming that the reference and the later epoch are
   * equally precise.
   */
  public static Distances of(List<PatchResult> rows) {
    double[] halves = new double[rows.size()];
    Arrays.fill(halves, 0.5);
    return of(rows, halves);
  }

  public static Distances untestable(int patches) {
    float[] values = new float[patches];
    Arrays.fill(values, Float.NaN);
    return new Distances(values, new float[patches], new float[patches]);
  }

  /** Returns the distances of the given patches. */
  public Distances among(int[] patches) {
    Distances some = untestable(patches.length);
    for (int i = 0; i < patches.length; i++) {
      some.values[i] = values[patches[i]];
      some.sigmas[i] = sigmas[patches[i]];
      some.referenceShares[i] = referenceShares[patches[i]];
    }
    return some;
  }

  public boolean has(int patch) {
    return !Float.isNaN(values[patch]);
  }

  /** Returns the later epoch's contribution to a distance's standard deviation. */
  double ownSigma(int patch) {
    return sigmas[patch] * Math.sqrt(1 - referenceShares[patch]);
  }

  double referenceSigma(int patch) {
    return sigmas[patch] * Math.sqrt(referenceShares[patch]);
  }
}
