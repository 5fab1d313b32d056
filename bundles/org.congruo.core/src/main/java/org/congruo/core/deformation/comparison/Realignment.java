package org.congruo.core.deformation.comparison;

import org.congruo.core.deformation.Patch;
import org.congruo.core.geodesy.SmallMotion;
import org.ejml.simple.SimpleMatrix;

/**
 * A small motion to take out of all distances, and how it follows from them.
 *
 * @param ties the patches whose distances gave it; none if it comes from elsewhere
 * @param gains for each of the motion's values, the weight of each tie's distance in it
 * @param ownCovariance of the motion, beyond what the ties' noise explains
 */
public record Realignment(
    SmallMotion motion, int[] ties, double[][] gains, SimpleMatrix ownCovariance) {
  public static final Realignment NONE =
      new Realignment(SmallMotion.NONE, new int[0], new double[6][0], new SimpleMatrix(6, 6));

  /** Returns a motion that none of the judged patches is taken to have given. */
  public static Realignment known(SmallMotion motion, SimpleMatrix covariance) {
    return new Realignment(motion, new int[0], new double[motion.size()][0], covariance);
  }

  double[] effectOn(Patch patch) {
    return motion.effect(patch.centre(), patch.normal());
  }
}
