package org.congruo.core.reliability;

import org.congruo.core.Keyword;

/** What snooping can make of one outlier (Rofatto and others, 2020). */
public enum Outcome implements Keyword {
  /** It alone is removed. */
  CORRECT_IDENTIFICATION,
  /** Nothing is noticed. */
  MISSED_DETECTION,
  /** One good observation is removed in its place. */
  WRONG_EXCLUSION,
  /** It is removed, and good ones too. */
  OVER_IDENTIFICATION_WITH,
  /** It stays, and several good ones are removed. */
  OVER_IDENTIFICATION_WITHOUT,
  /** Several observations share the largest statistic. */
  OVERLAP;

  static Outcome of(int removals, boolean found) {
    return switch (removals) {
      case 0 -> MISSED_DETECTION;
      case 1 -> found ? CORRECT_IDENTIFICATION : WRONG_EXCLUSION;
      default -> found ? OVER_IDENTIFICATION_WITH : OVER_IDENTIFICATION_WITHOUT;
    };
  }
}
