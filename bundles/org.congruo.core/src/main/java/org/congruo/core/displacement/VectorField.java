package org.congruo.core.displacement;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.ejml.simple.SimpleMatrix;

/**
 * Tested vectors, with the bodies that they form.
 *
 * @param range the longest shift that was sought
 * @param years between the epochs, or NaN
 */
public record VectorField(
    List<Displacement> windows,
    List<Body> bodies,
    double window,
    double range,
    double alpha,
    double years) {
  /**
   * Returns a displacement vector's covariance. In an undetermined direction, the vector's
   * component is 0 and its sigma is set to the search range. The large sigma shows that the 0 is
   * not a measurement.
   */
  public SimpleMatrix covarianceOf(Displacement one) {
    return one.shift().covariance(range);
  }

  /** Returns the sigmas of a body's shift, with the search range for undetermined directions. */
  public Vector3 sigmaOf(Body body) {
    return Vector3.of(
        IntStream.range(0, 3)
            .mapToDouble(
                axis ->
                    Math.sqrt(
                        body.fit().covariance().get(axis, axis)
                            + body.fit().open().stream()
                                .mapToDouble(open -> Math.pow(range * open[axis], 2))
                                .sum()))
            .toArray());
  }

  public List<Displacement> tested() {
    return windows.stream().filter(Displacement::isTested).toList();
  }

  public List<Displacement> moved() {
    return windows.stream().filter(Displacement::moved).toList();
  }

  /** Returns the share of the sampled points that lie in a successfully matched window. */
  public double answered() {
    return tested().stream().mapToDouble(Displacement::points).sum()
        / windows.stream().mapToDouble(Displacement::points).sum();
  }
}
