package org.congruo.core.deformation.comparison;

import org.congruo.core.deformation.Patch;
import org.congruo.core.geodesy.RigidMotion;
import org.ejml.simple.SimpleMatrix;

/**
 * A small rigid motion to take out of all distances, and how it follows from them.
 *
 * @param ties the patches whose distances gave it; none if it comes from elsewhere
 * @param gains for each of the motion's six values, the weight of each tie's distance in it
 * @param ownCovariance of the motion, beyond what the ties' noise explains
 */
public record Realignment(
    RigidMotion motion, int[] ties, double[][] gains, SimpleMatrix ownCovariance) {
  public static final Realignment NONE =
      new Realignment(RigidMotion.NONE, new int[0], new double[6][0], new SimpleMatrix(6, 6));

  double[] effectOn(Patch patch) {
    return RigidMotion.effect(patch.centre().minus(motion.centre()), patch.normal());
  }
}
