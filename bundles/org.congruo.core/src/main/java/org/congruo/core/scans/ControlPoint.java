package org.congruo.core.scans;

import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * A control point with surveyed coordinates.
 *
 * @param sigma the standard deviation of each coordinate, in metres
 * @param radius the radius of a sphere target in metres, or null if unknown
 */
public record ControlPoint(
    String id, Vector3 place, Kind kind, double sigma, @Nullable Double radius) {
  /** The kind of target at a control point. */
  public enum Kind implements Keyword {
    /** Searches for a painted mark, and falls back on a height point if none is found. */
    AUTO,
    /** A height point on plain ground, measured along the normal only. */
    HEIGHT,
    /** The middle of a bright spot on a plane. */
    MARK,
    /** The centre of a sphere. */
    SPHERE
  }
}
