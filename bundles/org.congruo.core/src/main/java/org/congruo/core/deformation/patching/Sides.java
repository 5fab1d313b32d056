package org.congruo.core.deformation.patching;

import org.congruo.core.Keyword;

/** What decided the positive side of most of a scene. */
public enum Sides implements Keyword {
  /** Towards a station that was given, or that the file states. */
  STATION,
  /** Towards a station that the scan pattern shows. */
  FOUND_STATION,
  /** Up on the lowest ground, and the same side of all that hangs together with it. */
  GROUND,
  /** The same, where that surface closes over its floor as a tunnel or a room does. */
  INSIDE,
  /** Away from the middle of an upright surface that curves, such as a tower or a shaft. */
  OUTSIDE,
  /** Along +x or +y, on an upright wall that gives no clue. */
  AXIS
}
