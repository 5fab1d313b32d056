package org.congruo.core.deformation.measure;

import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.numeric.Columns;
import org.congruo.core.surface.LinearFit;
import org.congruo.core.surface.SurfaceDifference;
import org.ejml.data.DMatrix3x3;

/**
 * The change of a user-drawn patch, with the offset averaged over the patch's area. A plain fit
 * would give too much weight to the dense points near the scanner. To correct that, the
 * area-weighted mean residual is added to the fitted offset. The corrected offset is still a linear
 * function of the point heights.
 */
final class AreaMean implements LinearFit {
  private final SurfaceDifference fit;
  private final double[][] influence;
  private final double[] change;

  /** Reweights a fit. The shares are each point's weight in its epoch's area mean. */
  AreaMean(SurfaceDifference fit, double[] referenceShares, double[] laterShares) {
    this.fit = fit;
    double[] weights = Columns.join(Columns.times(-1, referenceShares), laterShares);
    fit.removeModelFrom(weights);
    PatchPoints later = fit.points(1);
    double[] atMiddle = {
      1, Columns.dot(laterShares, later.u()), Columns.dot(laterShares, later.v())
    };
    for (int k = 0; k < PARAMETERS; k++) {
      Columns.add(weights, atMiddle[k], fit.influence()[k]);
    }
    influence = new double[][] {weights, fit.influence()[1], fit.influence()[2]};
    change = fit.change().clone();
    change[0] = Columns.dot(weights, Columns.join(fit.points(0).height(), later.height()));
  }

  @Override
  public PatchPoints points(int epoch) {
    return fit.points(epoch);
  }

  @Override
  public double[] change() {
    return change;
  }

  @Override
  public double[][] influence() {
    return influence;
  }

  @Override
  public double[] residuals() {
    return fit.residuals();
  }

  @Override
  public DMatrix3x3 influenceProducts(int epoch) {
    return SurfaceDifference.products(influence, firstRow(epoch), firstRow(epoch + 1));
  }

  @Override
  public double redundancy(int epoch) {
    return fit.redundancy(epoch);
  }

  @Override
  public double residualVariance(int epoch) {
    return fit.residualVariance(epoch);
  }
}
