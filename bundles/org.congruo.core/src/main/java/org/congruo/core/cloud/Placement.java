package org.congruo.core.cloud;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.Vector3;
import org.ejml.simple.SimpleMatrix;

/**
 * Where geo-referencing put a scanner, and how wrong that may be. Errors are a shift along x, y and
 * z in metres, then small turns about those axes through the scanner, in radians.
 *
 * @param places one per time; a static scanner has a single one
 * @param sigmas of the places, beyond {@code common}
 * @param common the 6 by 6 covariance that holds at all times
 * @param turnSigmas one per time where they vary, in place of the mean that {@code common} holds;
 *     else none
 * @param errorSeconds how long the error of a moving scanner stays about the same
 */
public record Placement(
    Timeline timeline,
    List<Vector3> places,
    List<Vector3> sigmas,
    double[][] common,
    List<Vector3> turnSigmas,
    double errorSeconds) {
  public boolean moves() {
    return places.size() > 1;
  }

  public Vector3 placeAt(double time) {
    return interpolate(places, time);
  }

  public SimpleMatrix covarianceAt(double time) {
    Vector3 sigma = interpolate(sigmas, time);
    SimpleMatrix covariance =
        new SimpleMatrix(common)
            .plus(
                SimpleMatrix.diag(
                    sigma.x() * sigma.x(), sigma.y() * sigma.y(), sigma.z() * sigma.z(), 0, 0, 0));
    if (!turnSigmas.isEmpty()) {
      Vector3 turn = interpolate(turnSigmas, time);
      for (int k = 0; k < 3; k++) {
        covariance.set(3 + k, 3 + k, turn.get(k) * turn.get(k));
      }
    }
    return covariance;
  }

  /** Returns the mean of the covariance over the times. */
  public SimpleMatrix meanCovariance() {
    return Arrays.stream(timeline.times())
        .mapToObj(this::covarianceAt)
        .reduce(SimpleMatrix::plus)
        .orElseThrow()
        .divide(timeline.size());
  }

  /** Returns how far a unit of each of the six errors moves a point along a normal. */
  public double[] effect(Vector3 point, double time, Vector3 normal) {
    Vector3 turn = point.minus(placeAt(time)).cross(normal);
    return new double[] {normal.x(), normal.y(), normal.z(), turn.x(), turn.y(), turn.z()};
  }

  public Placement withPlaces(List<Vector3> others) {
    return new Placement(timeline, others, sigmas, common, turnSigmas, errorSeconds);
  }

  private Vector3 interpolate(List<Vector3> values, double time) {
    double place = timeline.place(time);
    Vector3 before = values.get((int) place);
    return place == (int) place
        ? before
        : before.plus(values.get((int) place + 1).minus(before).times(place - (int) place));
  }
}
