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
   * The estimated noise of a typical patch, along the surface normal.
   *
   * @param roughShare the share of rough patches, whose residuals from a quadric repeat in both
   *     epochs
   */
  public record Estimate(double sigma, double hurst, double correlatedShare, double roughShare) {}

  /**
   * The result of the global test of a noise model.
   *
   * @param varianceFactor the observed variance of the residuals divided by the expected variance
   * @param betweenLines the same ratio for differences between scan lines, which correlated noise
   *     inflates
   */
  public record Check(double varianceFactor, double betweenLines, boolean agrees) {
    /** A variance factor may differ from 1 by this share, on top of its sampling error. */
    private static final double TOLERANCE = 0.1;

    /**
     * Returns whether a variance factor is consistent with 1. The allowed deviation is the factor's
     * sampling error plus {@code tolerances} times {@link #TOLERANCE}.
     */
    public static boolean isNearOne(double factor, double redundancy, int tolerances) {
      return Math.abs(Math.log(factor)) < tolerances * TOLERANCE + 4 * Math.sqrt(2 / redundancy);
    }
  }
}
