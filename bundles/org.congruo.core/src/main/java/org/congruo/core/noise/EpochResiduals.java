package org.congruo.core.noise;

import java.util.Arrays;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.surface.LinearFit;
import org.congruo.core.surface.RobustSurface;

/**
 * The points that one epoch has in a patch, with their residuals from a surface fit.
 *
 * @param epoch 0 for the reference, 1 for the later epoch
 * @param variance the residual variance, estimated as if the errors were independent; always
 *     positive
 */
public record EpochResiduals(
    int epoch, PatchPoints points, double[] residuals, double variance, double redundancy) {
  public static EpochResiduals of(LinearFit fit, int epoch) {
    return new EpochResiduals(
        epoch,
        fit.points(epoch),
        Arrays.copyOfRange(fit.residuals(), fit.firstRow(epoch), fit.firstRow(epoch + 1)),
        Math.max(RobustSurface.MIN_SIGMA * RobustSurface.MIN_SIGMA, fit.residualVariance(epoch)),
        fit.redundancy(epoch));
  }

  public int size() {
    return points.size();
  }
}
