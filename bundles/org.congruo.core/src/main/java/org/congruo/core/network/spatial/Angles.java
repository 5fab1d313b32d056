package org.congruo.core.network.spatial;

import java.util.List;
import org.congruo.core.numeric.Quantiles;

/** Arithmetic on the circle, in radians. */
public final class Angles {
  private Angles() {}

  /** Wraps an angle to between -pi and pi. */
  public static double wrapped(double angle) {
    return Math.IEEEremainder(angle, 2 * Math.PI);
  }

  /** Returns the circular median of angles that mostly lie close together. */
  public static double median(List<Double> angles) {
    double mean =
        Math.atan2(
            angles.stream().mapToDouble(Math::sin).sum(),
            angles.stream().mapToDouble(Math::cos).sum());
    return mean
        + Quantiles.median(angles.stream().mapToDouble(angle -> wrapped(angle - mean)).toArray());
  }
}
