package org.congruo.core.scans;

import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * A surveyed point.
 *
 * @param sigma of each of its coordinates
 * @param radius of a sphere, where it is known
 */
public record ControlPoint(
    String id, Vector3 place, Kind kind, double sigma, @Nullable Double radius) {
  /** What the scans show there. */
  public enum Kind implements Keyword {
    /** A mark if there is one, and else a height. */
    AUTO,
    /** Plain ground, which gives one direction. */
    HEIGHT,
    /** The middle of a bright spot on a plane. */
    MARK,
    /** The centre of a sphere. */
    SPHERE
  }
}
