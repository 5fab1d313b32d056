package org.congruo.core.calibration;

import org.congruo.core.cloud.Span;
import org.congruo.core.noise.order.ScanSetup;
import org.congruo.core.noise.sensor.SensorProfile;
import org.jspecify.annotations.Nullable;

/**
 * A sensor profile estimated from one scan.
 *
 * @param points the number of points in the fitted scan-line segments
 * @param incidenceDeg the span of most segments' incidence angles; null without a station
 * @param split the Butterworth estimate of the flicker share; null if too few points have a scatter
 *     that is mainly angle noise
 * @param spectrum the residuals' power in square metres, by frequency in cycles per sample
 * @param autocorrelation the residuals' autocorrelation, by lag in samples
 */
public record Calibration(
    SensorProfile profile,
    Uncertainty sigmas,
    ScanSetup setup,
    long points,
    int segments,
    @Nullable Span incidenceDeg,
    @Nullable ButterworthSplit split,
    Curve spectrum,
    Curve autocorrelation,
    boolean converged) {

  /** The standard deviations of the estimates. Null marks a value that was not determinable. */
  public record Uncertainty(
      double sigma,
      @Nullable Double hurst,
      @Nullable Double correlatedShare,
      @Nullable Double intensityExponent,
      @Nullable Double angleSigmaDeg,
      @Nullable Double flickerShare,
      @Nullable Double crossCorrelation) {}

  /** An observed curve of the residuals, with the fitted model's curve. */
  public record Curve(double[] x, double[] observed, double[] model) {}
}
