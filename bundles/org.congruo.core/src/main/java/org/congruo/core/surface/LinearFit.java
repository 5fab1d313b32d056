package org.congruo.core.surface;

/**
 * A change that is a linear function of the points' heights, so that any error model can be
 * propagated to it. Columns over all points list the reference epoch first.
 */
public interface LinearFit extends PatchFit {
  /** Returns, per parameter, the weight of each point's height in it. */
  double[][] influence();

  double[] residuals();

  /** Returns the row at which an epoch starts; 2 gives the end of all rows. */
  default int firstRow(int epoch) {
    return epoch == 0 ? 0 : points(0).size() + (epoch == 1 ? 0 : points(1).size());
  }
}
