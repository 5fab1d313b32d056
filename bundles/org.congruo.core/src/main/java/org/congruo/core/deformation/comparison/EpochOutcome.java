package org.congruo.core.deformation.comparison;

import java.util.List;
import java.util.function.Supplier;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.region.ChangedVolumes;
import org.congruo.core.deformation.region.DistanceSums;
import org.congruo.core.noise.model.NoiseAccount;
import org.jspecify.annotations.Nullable;

/**
 * The comparison of one later epoch with the reference.
 *
 * @param rows the result of each patch
 * @param white supplies the results of a test that assumes uncorrelated noise
 * @param kinds one noise description for each group of patches that share a noise model, the
 *     largest group first; empty if nothing could be tested
 * @param inflation the largest factor by which the variance of a distance was inflated
 * @param referenceShares for each row, the fraction of the distance's variance that comes from the
 *     reference epoch
 */
public record EpochOutcome(
    List<PatchResult> rows,
    Supplier<List<PatchResult>> white,
    List<NoiseAccount> kinds,
    double inflation,
    double[] referenceShares,
    ChangedVolumes volumes,
    DistanceSums sums) {

  /**
   * Returns the noise of the largest group of patches that share a noise model; null if nothing was
   * tested.
   */
  public @Nullable NoiseAccount noise() {
    return kinds.isEmpty() ? null : kinds.get(0);
  }

  public List<PatchResult> whiteRows() {
    return white.get();
  }
}
