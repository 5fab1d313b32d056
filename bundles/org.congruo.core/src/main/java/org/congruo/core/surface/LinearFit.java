package org.congruo.core.surface;

/**
 * A change that is a linear function of the points' heights, so that any error model can be
 * propagated to it. Columns over all points list the reference epoch first.
 */
public interface LinearFit extends PatchFit {
  /**
   * Returns the derivatives of each change parameter (offset and two slopes) by each point's
   * height.
   */
  double[][] influence();

  double[] residuals();

  /**
   * Returns the first row of the reference (0) or the later epoch (1). For 2 it returns the total
   * number of rows.
   */
  default int firstRow(int epoch) {
    return epoch == 0 ? 0 : points(0).size() + (epoch == 1 ? 0 : points(1).size());
  }
}
