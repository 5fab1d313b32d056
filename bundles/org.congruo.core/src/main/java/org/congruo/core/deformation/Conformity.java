package org.congruo.core.deformation;

import org.congruo.core.Keyword;

/** Whether a patch lies within a tolerance of the reference. */
public enum Conformity implements Keyword {
  IN,
  OUT,
  /** The distance differs from the tolerance by less than the level of detection. */
  UNDECIDED,
  UNTESTABLE;

  /** Classifies a patch against a symmetric tolerance, in metres. */
  public static Conformity of(PatchResult row, double tolerance) {
    Measurement numbers = row.measurement();
    if (numbers == null) {
      return UNTESTABLE;
    }
    double excess = Math.abs(numbers.distance()) - tolerance;
    return Math.abs(excess) < numbers.lod() ? UNDECIDED : excess > 0 ? OUT : IN;
  }
}
