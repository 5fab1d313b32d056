package org.congruo.core.surface;

import org.congruo.core.Vector3;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Span;
import org.ejml.data.DMatrix3x3;

/** The change of one patch between two epochs, with its precision under independent errors. */
public interface PatchFit {

  /**
   * Coordinate rounding errors average out if the noise variance is at least this multiple of the
   * squared rounding step.
   */
  double SPREAD_BY_NOISE = 0.3;

  /** The number of change parameters: offset, slope along u and slope along v. */
  int PARAMETERS = 3;

  /** Returns the points of the reference (0) or the later epoch (1). */
  PatchPoints points(int epoch);

  double[] change();

  /**
   * Returns one epoch's contribution to the covariance of the change, for independent errors of
   * unit variance.
   */
  DMatrix3x3 influenceProducts(int epoch);

  /** Returns an epoch's share of the redundancy. */
  double redundancy(int epoch);

  /** Returns the variance of an epoch's points about the fit, taken as independent. */
  double residualVariance(int epoch);

  /**
   * Returns the part of the fit's redundancy that belongs to one epoch. The result is exact if both
   * epochs cover the patch in the same way.
   *
   * @param shapeRank the number of parameters of the surface common to both epochs
   */
  static double redundancy(PatchFit fit, int epoch, int shapeRank) {
    int own = fit.points(epoch).size();
    double share = (double) own / (fit.points(0).size() + fit.points(1).size());
    return Math.max(1, own - share * shapeRank - (1 - share) * PARAMETERS);
  }

  /**
   * Returns the variance that coordinate rounding adds to the offset. It is zero where noise or a
   * slope makes the rounding errors average out.
   */
  default double roundingVariance(int epoch) {
    PatchPoints points = points(epoch);
    double step = points.epoch().resolution();
    Vector3 normal = points.normal();
    double lead =
        Math.max(Math.abs(normal.x()), Math.max(Math.abs(normal.y()), Math.abs(normal.z())));
    boolean unspread =
        step > 0
            && residualVariance(epoch) < SPREAD_BY_NOISE * step * step
            && Math.sqrt(Math.max(0, 1 - lead * lead)) * Span.of(points.u()).length() < 2 * step;
    return unspread ? step * step / 12 : 0;
  }
}
