package org.congruo.core.noise;

import java.util.Arrays;
import org.congruo.core.adjustment.LinearFit;
import org.congruo.core.adjustment.RobustSurface;
import org.congruo.core.cloud.PatchPoints;

/**
 * One epoch's points of a patch, with their residuals from a fit.
 *
 * @param epoch 0 for the reference, 1 for the later epoch
 * @param variance of the residuals, taken as independent; above 0
 */
public record Sighting(
    int epoch, PatchPoints points, double[] residuals, double variance, double redundancy) {
  public static Sighting of(LinearFit fit, int epoch) {
    return new Sighting(
        epoch,
        fit.points(epoch),
        Arrays.copyOfRange(fit.residuals(), fit.firstRow(epoch), fit.firstRow(epoch + 1)),
        Math.max(
            RobustSurface.LEAST_SIGMA * RobustSurface.LEAST_SIGMA, fit.residualVariance(epoch)),
        fit.redundancy(epoch));
  }

  public int size() {
    return points.size();
  }
}
