package org.congruo.core.visibility;

import org.congruo.core.Vector3;

/**
 * The laser beams of an epoch. Each shows that the space up to its return was empty. Thread-safe.
 */
public interface Beams {
  /**
   * A beam shows a position to be empty only if it ends more than this distance beyond the
   * position, in metres.
   */
  double MARGIN = 0.05;

  Sight at(Vector3 place);

  /**
   * Returns whether a position appears to be empty space, because the nearest beam ended beyond it.
   * This is a best guess, not a proof.
   */
  boolean seemsEmpty(Vector3 place);

  /** Returns whether beams aimed at the front of a surface were blocked before reaching it. */
  boolean isOccluded(Vector3 place, Vector3 normal);

  /** Returns the size of the largest object at a position that could fit between the beams. */
  double gapAt(Vector3 place);
}
