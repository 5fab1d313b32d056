package org.congruo.core.visibility;

import org.congruo.core.Vector3;

/** The beams of a survey. Each proves that the space before its end was empty. Thread-safe. */
public interface Beams {
  /** In metres: how far beyond a place a beam must end to have passed it. */
  double MARGIN = 0.05;

  Sight at(Vector3 place);

  /** Returns whether the nearest beam passed a place. That is a best guess, and no proof. */
  boolean seemsEmpty(Vector3 place);

  /** Returns whether beams made for the front of a surface, and ended before it. */
  boolean isOccluded(Vector3 place, Vector3 normal);

  /** Returns the width of the widest thing at a place that they could all have missed. */
  double gapAt(Vector3 place);
}
