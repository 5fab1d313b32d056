package org.congruo.core.reliability;

import org.congruo.core.Keyword;

/** The possible outcomes of data snooping with one outlier (Rofatto and others, 2020). */
public enum Outcome implements Keyword {
  /** Only the outlier is removed. */
  CORRECT_IDENTIFICATION,
  /** No observation is removed. */
  MISSED_DETECTION,
  /** One good observation is removed instead of the outlier. */
  WRONG_EXCLUSION,
  /** The outlier is removed, and good observations too. */
  OVER_IDENTIFICATION_WITH,
  /** The outlier stays, and several good observations are removed. */
  OVER_IDENTIFICATION_WITHOUT,
  /** Several observations tie for the largest |w|, so the outlier cannot be identified. */
  OVERLAP;

  static Outcome of(int removals, boolean found) {
    return switch (removals) {
      case 0 -> MISSED_DETECTION;
      case 1 -> found ? CORRECT_IDENTIFICATION : WRONG_EXCLUSION;
      default -> found ? OVER_IDENTIFICATION_WITH : OVER_IDENTIFICATION_WITHOUT;
    };
  }
}
