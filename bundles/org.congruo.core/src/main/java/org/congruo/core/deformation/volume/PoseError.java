package org.congruo.core.deformation.volume;

import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.geodesy.SmallMotion;
import org.ejml.simple.SimpleMatrix;

/**
 * The uncertainty of where a whole epoch lies.
 *
 * @param covariance of the values of a motion of that kind
 */
public record PoseError(SmallMotion kind, SimpleMatrix covariance) {
  public static PoseError ofShift(double sigma) {
    return new PoseError(
        SmallMotion.NONE, SimpleMatrix.diag(1, 1, 1, 0, 0, 0).scale(sigma * sigma));
  }

  /**
   * A moving scanner is taken to err all the time as it does on average, about the middle of its
   * way.
   */
  public static PoseError of(Placement placement) {
    double time = placement.timeline().span().centre();
    return new PoseError(SmallMotion.about(placement.placeAt(time)), placement.meanCovariance());
  }

  double varianceAlong(Vector3 direction, Vector3 place) {
    SimpleMatrix effect = new SimpleMatrix(kind.effect(place, direction));
    return effect.dot(covariance.mult(effect));
  }
}
