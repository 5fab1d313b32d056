package org.congruo.core.calibration;

import org.congruo.core.cloud.Span;
import org.congruo.core.noise.order.ScanSetup;
import org.congruo.core.noise.sensor.SensorProfile;
import org.jspecify.annotations.Nullable;

/**
 * A sensor profile estimated from one scan.
 *
 * @param points the number of points in the fitted scan-line segments
 * @param incidenceDeg the range of incidence angles, in degrees, that covers most scan-line
 *     segments; null if the station is unknown
 * @param split the estimate of the flicker share by a Butterworth filter; null if angle noise
 *     dominates the residuals at too few points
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
