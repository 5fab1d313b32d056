package org.congruo.core.noise.model;

import java.util.List;
import org.congruo.core.noise.order.ScanSetup;
import org.jspecify.annotations.Nullable;

/**
 * A report of how a noise model was obtained: the scan setups, the estimated parameters and the
 * global test.
 *
 * @param setups of the reference and the later epoch
 * @param estimate null where a profile gave the noise, or it was taken as white
 * @param tau the variance inflation factors of range and angles; empty unless one pair serves all
 *     patches
 */
public record NoiseAccount(
    List<ScanSetup> setups,
    int patches,
    @Nullable Estimate estimate,
    List<Double> tau,
    Check check) {
  /**
   * The noise along the normal of a typical patch.
   *
   * @param roughShare the share of patches whose epochs share a shape beyond a quadric
   */
  public record Estimate(double sigma, double hurst, double correlatedShare, double roughShare) {}

  /**
   * The global test: observed over expected variance of the residuals.
   *
   * @param betweenLines the same for differences between scan lines, which correlation inflates
   */
  public record Check(double varianceFactor, double betweenLines, boolean agrees) {
    /** A variance factor may differ from 1 by this share, on top of its sampling error. */
    private static final double TOLERANCE = 0.1;

    /**
     * Returns whether a factor equals 1 within its sampling error plus a multiple of the tolerance.
     */
    public static boolean isNearOne(double factor, double redundancy, int tolerances) {
      return Math.abs(Math.log(factor)) < tolerances * TOLERANCE + 4 * Math.sqrt(2 / redundancy);
    }
  }
}
