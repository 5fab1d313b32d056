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
 * @param rows one per patch
 * @param white the rows as tested under uncorrelated noise
 * @param kinds the noise of each group of patches with its own noise model, the largest group
 *     first; empty if nothing could be tested
 * @param inflation the largest factor by which the variance of a distance was inflated
 * @param referenceShares for each row, the share of its variance that comes from the reference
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
