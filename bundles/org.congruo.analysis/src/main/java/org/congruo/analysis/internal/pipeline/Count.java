package org.congruo.analysis.internal.pipeline;

import org.congruo.core.deformation.comparison.BinnedPValues;

/**
 * The stage that computes a block's p-values and bins them for the multiple-testing correction of
 * the whole scene. Patches in the margin shared with neighbouring blocks are skipped.
 */
record Count() implements Stage<BinnedPValues> {
  @Override
  public BinnedPValues run(Block block) {
    Adjustment.Applied adjusted = Adjustment.appliedTo(block.changesOf(block.plot()), block);
    return BinnedPValues.of(adjusted.changes().pValues(adjusted.covariance(), false, block.owns()));
  }
}
