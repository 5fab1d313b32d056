package org.congruo.core.deformation.volume;

import java.util.List;
import java.util.Optional;
import org.congruo.core.deformation.TestRule;

/**
 * The error sources, test rule and tolerance for one epoch's differences.
 *
 * @param poses pose errors of whole epochs, which always apply
 * @param alignment the error of the alignment, if one was made; replaced by a plane fit where there
 *     is enough stable ground
 * @param tolerance infinite for none
 */
public record Judging(
    Stable stable,
    List<PoseError> poses,
    Optional<PoseError> alignment,
    TestRule rule,
    double tolerance) {
  /** What is known about stable ground. */
  public enum Stable {
    /** No stable ground is known, though the epochs may have been aligned on targets. */
    UNKNOWN,
    MAJORITY,
    /** The site's stable polygons, or the whole site if it has none. */
    DECLARED,
    /** The base surface is not a survey, so stable ground cannot be compared with it. */
    NO_SURVEY
  }
}
