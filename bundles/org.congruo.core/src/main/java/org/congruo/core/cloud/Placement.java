package org.congruo.core.cloud;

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
 * @param errorSeconds how long the error of a moving scanner stays about the same
 */
public record Placement(
    Timeline timeline,
    List<Vector3> places,
    List<Vector3> sigmas,
    double[][] common,
    double errorSeconds) {
  public boolean moves() {
    return places.size() > 1;
  }

  public Vector3 placeAt(double time) {
    return interpolate(places, time);
  }

  public SimpleMatrix covarianceAt(double time) {
    Vector3 sigma = interpolate(sigmas, time);
    return new SimpleMatrix(common)
        .plus(
            SimpleMatrix.diag(
                sigma.x() * sigma.x(), sigma.y() * sigma.y(), sigma.z() * sigma.z(), 0, 0, 0));
  }

  /** Returns how far a unit of each of the six errors moves a point along a normal. */
  public double[] effect(Vector3 point, double time, Vector3 normal) {
    Vector3 turn = point.minus(placeAt(time)).cross(normal);
    return new double[] {normal.x(), normal.y(), normal.z(), turn.x(), turn.y(), turn.z()};
  }

  public Placement withPlaces(List<Vector3> others) {
    return new Placement(timeline, others, sigmas, common, errorSeconds);
  }

  private Vector3 interpolate(List<Vector3> values, double time) {
    double place = timeline.place(time);
    Vector3 before = values.get((int) place);
    return place == (int) place
        ? before
        : before.plus(values.get((int) place + 1).minus(before).times(place - (int) place));
  }
}
