package org.congruo.core.visibility;

/** What some beams say of a place, from the weakest evidence of empty space to the strongest. */
public enum Sight {
  /** They ended at it or before it, or none came near. */
  NOT_PASSED,
  /** They went up past it, and gave no return. Glass and black paint give none either. */
  NO_RETURN,
  /** They passed on all sides of it, and ended beyond. */
  PASSED
}
