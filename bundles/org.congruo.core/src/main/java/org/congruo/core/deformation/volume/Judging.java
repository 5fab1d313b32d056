package org.congruo.core.deformation.volume;

import java.util.List;
import java.util.Optional;
import org.congruo.core.deformation.TestRule;

/**
 * What the differences of one epoch are judged by.
 *
 * @param poses errors of whole epochs that hold in any case
 * @param alignment the error of an alignment that was made; a plane through the stable ground
 *     replaces it where there is enough of that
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
    /** Nothing, or only targets. */
    UNKNOWN,
    MAJORITY,
    /** The polygons of the site, or all of it if it has none. */
    DECLARED,
    /** A base is no survey, so no ground can agree with it. */
    NO_SURVEY
  }
}
