package org.congruo.core.network.spatial;

import java.util.stream.IntStream;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;

/**
 * One observation between points, which are given by index. Lengths are in metres; angles are in
 * radians, clockwise.
 *
 * @param from the point observed from, or -1 for an observed coordinate
 * @param back for an angle, the backsight point; for a direction, the index of its direction set;
 *     otherwise -1
 * @param value the measured value, or NaN in a network that is only planned
 * @param axis the direction along which a coordinate, a baseline component or a height difference
 *     is measured
 */
public record Observed(
    Kind kind,
    int from,
    int to,
    int back,
    double value,
    double instrumentHeight,
    double targetHeight,
    Vector3 axis) {
  /** The observation type. Each has its own variance component. */
  public enum Kind implements Keyword {
    DIRECTION,
    ANGLE,
    AZIMUTH,
    ZENITH,
    DISTANCE,
    SLOPE_DISTANCE,
    HEIGHT_DIFFERENCE,
    BASELINE,
    COORDINATE;

    public boolean isAngle() {
      return compareTo(ZENITH) <= 0;
    }

    /** Returns the factor from internal to displayed units, in which angles are degrees. */
    public double shown() {
      return isAngle() ? Math.toDegrees(1) : 1;
    }

    public String inWords() {
      return this == ZENITH ? "zenith angle" : keyword().replace('_', ' ');
    }
  }

  public IntStream points() {
    return IntStream.of(from, to, kind == Kind.ANGLE ? back : -1).filter(point -> point >= 0);
  }

  /**
   * Returns whether the observation depends on a coordinate of its points: 0 for x, 1 for y, 2 for
   * z.
   */
  public boolean dependsOn(int coordinate) {
    return switch (kind) {
      case DIRECTION, ANGLE, AZIMUTH, DISTANCE -> coordinate < 2;
      case ZENITH, SLOPE_DISTANCE -> true;
      case HEIGHT_DIFFERENCE, BASELINE, COORDINATE -> (coordinate == 2) == (axis.z() != 0);
    };
  }
}
