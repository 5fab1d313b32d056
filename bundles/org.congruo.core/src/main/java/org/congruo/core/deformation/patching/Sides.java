package org.congruo.core.deformation.patching;

import org.congruo.core.Keyword;

/** How the positive direction of the normals was chosen for most of a scene. */
public enum Sides implements Keyword {
  /** Towards a station that was given, or that the file states. */
  STATION,
  /** Towards a station that was estimated from the scan pattern. */
  FOUND_STATION,
  /**
   * The normals point upwards on the lowest ground. The rest of the connected surface is oriented
   * to match.
   */
  GROUND,
  /** As {@link #GROUND}, for a surface that closes over its floor, such as a tunnel or room. */
  INSIDE,
  /** Away from the middle of an upright surface that curves, such as a tower or a shaft. */
  OUTSIDE,
  /** Along +x or +y, for a vertical wall whose open side cannot be inferred. */
  AXIS
}
