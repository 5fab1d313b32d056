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
  /** What is known to have stood still. */
  public enum Stable {
    /** No stable ground is known; targets may be. */
    UNKNOWN,
    MAJORITY,
    /** The site's stable polygons, or the whole site if it has none. */
    DECLARED,
    /** The base is not a survey, so no stable ground can be compared with it. */
    NO_SURVEY
  }
}
