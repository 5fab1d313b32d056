package org.congruo.core.deformation.volume;

import java.util.List;
import java.util.Optional;
import org.congruo.core.deformation.TestRule;

/**
 * The settings for assessing one epoch's height differences: error sources, significance test and
 * tolerance.
 *
 * @param poses the errors in position and orientation of whole epochs; these are always included
 * @param alignment the error of the alignment, if the epochs were aligned; not used if there is
 *     enough stable ground to fit a plane
 * @param tolerance the allowed height difference; infinite if there is no limit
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
    /**
     * The user declared the ground in the site's stable polygons to be stable. Without such
     * polygons, the declaration covers the whole site.
     */
    DECLARED,
    /** The base surface is not a survey, so stable ground cannot be compared with it. */
    NO_SURVEY
  }
}
