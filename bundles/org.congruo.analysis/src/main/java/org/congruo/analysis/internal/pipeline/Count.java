package org.congruo.analysis.internal.pipeline;

import org.congruo.core.deformation.comparison.BinnedPValues;

/**
 * The stage that computes the p-values of a block's patches, without its margin, and bins them for
 * the scene-wide multiple-testing correction.
 */
record Count() implements Stage<BinnedPValues> {
  @Override
  public BinnedPValues run(Block block) {
    Adjustment.Applied adjusted = Adjustment.appliedTo(block.changesOf(block.plot()), block);
    return BinnedPValues.of(adjusted.changes().pValues(adjusted.covariance(), false, block.owns()));
  }
}
