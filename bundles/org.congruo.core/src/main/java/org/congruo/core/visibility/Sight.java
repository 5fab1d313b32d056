package org.congruo.core.visibility;

/** The evidence from beams that a position is empty space, from weakest to strongest. */
public enum Sight {
  /** The beams ended at or before the position, or none came near. */
  NOT_PASSED,
  /** The beams pointed upwards and gave no return: sky, but possibly glass or black paint. */
  NO_RETURN,
  /** The beams passed on all sides of the position, and ended beyond it. */
  PASSED
}
