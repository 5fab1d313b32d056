package org.congruo.core.deformation;

import org.congruo.core.Keyword;

/** What the test says of one patch, after the correction for multiple testing. */
public enum Verdict implements Keyword {
  /** Moved along its normal. */
  POSITIVE,
  /** Moved against its normal. */
  NEGATIVE,
  /**
   * The patch tilted: the joint test of offset and slopes is significant, but the offset alone is
   * not.
   */
  TILT,
  NOT_SIGNIFICANT,
  /** The patch could not be tested; this does not mean that it is unchanged. */
  UNTESTABLE;

  /** Returns whether the patch moved or tilted significantly; false for an untestable patch. */
  public boolean isSignificant() {
    return this == POSITIVE || this == NEGATIVE || this == TILT;
  }
}
