package org.congruo.core.deformation.comparison;

import org.congruo.core.deformation.Patch;
import org.congruo.core.geodesy.SmallMotion;
import org.ejml.simple.SimpleMatrix;

/**
 * A small motion to subtract from all distances, with its linear dependence on them.
 *
 * @param ties the patches from which the motion was estimated; empty if it was determined
 *     externally
 * @param gains the gain matrix: one row per motion parameter, one column per tie
 * @param ownCovariance the part of the motion's covariance that is not due to the noise of the
 *     {@code ties}
 */
public record Realignment(
    SmallMotion motion, int[] ties, double[][] gains, SimpleMatrix ownCovariance) {
  public static final Realignment NONE =
      new Realignment(SmallMotion.NONE, new int[0], new double[6][0], new SimpleMatrix(6, 6));

  /** Returns an externally determined motion, uncorrelated with the tested patches. */
  public static Realignment known(SmallMotion motion, SimpleMatrix covariance) {
    return new Realignment(motion, new int[0], new double[motion.size()][0], covariance);
  }

  double[] effectOn(Patch patch) {
    return motion.effect(patch.centre(), patch.normal());
  }
}
