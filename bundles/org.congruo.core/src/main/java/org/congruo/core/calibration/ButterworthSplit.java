package org.congruo.core.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.adjustment.Columns;

/**
 * The route of Kermarrec and Hartmann (2021): a first-order Butterworth filter splits the polar
 * residuals, with its cut-off moved until the low part has the spectral slope -1 of flicker noise.
 *
 * <p>A plane gives one misclosure per point, so along a segment the residuals of both angles are
 * scaled copies of it. They share these figures, and their cross-correlation decays as it does.
 *
 * @param flickerShare the low part's share of the variance
 * @param cutOff in cycles per sample
 * @param crossDecay the coefficient of the first-order autoregression between the two angles
 */
public record ButterworthSplit(double flickerShare, double cutOff, double crossDecay) {
  private static final double NYQUIST = 0.5;

  /** Splits segments of one length, in which the angles cause most of the scatter. */
  static ButterworthSplit of(List<Segment> segments, Spectra spectra) {
    double[] spectrum = new double[segments.get(0).length() / 2];
    segments.forEach(
        segment ->
            Columns.add(
                spectrum,
                1 / Columns.variance(segment.residuals()),
                spectra.periodogram(segment.residuals())));
    double low = 1e-4;
    double high = NYQUIST;
    for (int step = 0; step < 30; step++) {
      double middle = (low + high) / 2;
      if (isSteeperThanFlicker(lowPart(spectrum, middle))) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new ButterworthSplit(
        Arrays.stream(lowPart(spectrum, low)).sum() / Arrays.stream(spectrum).sum(),
        low,
        spectra.autocorrelation(spectrum, 1));
  }

  private static double[] lowPart(double[] spectrum, double cutOff) {
    return IntStream.range(0, spectrum.length)
        .mapToDouble(
            k ->
                spectrum[k]
                    / (1
                        + Math.pow(
                            Math.tan(Math.PI * k * NYQUIST / spectrum.length)
                                / Math.tan(Math.PI * cutOff),
                            2)))
        .toArray();
  }

  /** The sign of the Whittle likelihood's derivative by the slope, taken at a slope of -1. */
  private static boolean isSteeperThanFlicker(double[] spectrum) {
    double meanLog =
        IntStream.range(1, spectrum.length).mapToDouble(Math::log).average().orElseThrow();
    return IntStream.range(1, spectrum.length)
            .mapToDouble(k -> spectrum[k] * k * (Math.log(k) - meanLog))
            .sum()
        < 0;
  }
}
