package org.congruo.analysis.internal.pipeline;

/**
 * One step of a comparison, done for each block. It may travel as JSON, and so must be a record. It
 * may be run more than once, and must then give the same.
 */
interface Stage<R extends Record> {
  R run(Block block);

  /** Returns whether it lays out or measures patches, and so needs the beams beside the points. */
  default boolean measures() {
    return false;
  }
}
