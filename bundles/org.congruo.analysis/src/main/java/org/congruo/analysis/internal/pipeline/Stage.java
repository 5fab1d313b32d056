package org.congruo.analysis.internal.pipeline;

/**
 * One idempotent step of a comparison, run per block. Implementations must be records, because they
 * are sent to a cluster as JSON.
 */
interface Stage<R extends Record> {
  R run(Block block);

  /**
   * Returns whether the stage lays out or measures patches, and so needs beams as well as points.
   */
  default boolean measures() {
    return false;
  }
}
