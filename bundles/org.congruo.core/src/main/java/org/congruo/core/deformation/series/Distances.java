package org.congruo.core.deformation.series;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;

/**
 * What a series needs of one later epoch, for each patch. Floats let a heap hold a thousand epochs.
 *
 * @param values in metres; NaN where a patch is untestable
 * @param referenceShares the share of each variance that comes from the reference epoch
 */
public record Distances(float[] values, float[] sigmas, float[] referenceShares) {
  /** Each epoch keeps some error of its own, so that a series' covariance can be inverted. */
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

  /** Takes stored rows, whose two epochs are assumed to be equally good. */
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

  /** Returns those of some patches. */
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

  /** Returns the standard deviation that the later epoch gives a distance. */
  double ownSigma(int patch) {
    return sigmas[patch] * Math.sqrt(1 - referenceShares[patch]);
  }

  double referenceSigma(int patch) {
    return sigmas[patch] * Math.sqrt(referenceShares[patch]);
  }
}
