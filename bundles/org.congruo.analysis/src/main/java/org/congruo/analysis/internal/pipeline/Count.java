package org.congruo.analysis.internal.pipeline;

import org.congruo.core.deformation.comparison.BinnedPValues;

/** Tests a block's own patches, and counts their p-values for the correction over all blocks. */
record Count() implements Stage<BinnedPValues> {
  @Override
  public BinnedPValues run(Block block) {
    Adjustment.Applied adjusted = Adjustment.appliedTo(block.changesOf(block.plot()), block);
    return BinnedPValues.of(adjusted.changes().pValues(adjusted.covariance(), false, block.owns()));
  }
}
