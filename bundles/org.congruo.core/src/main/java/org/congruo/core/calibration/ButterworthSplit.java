package org.congruo.core.calibration;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Estimates which fraction of the angle noise is flicker (1/f) noise, after Kermarrec and Hartmann
 * (2021). A first-order Butterworth filter splits the residuals into a low-pass and a high-pass
 * part. The cut-off frequency is chosen so that the low-pass part has the spectral slope -1.
 *
 * <p>A plane gives only one misclosure per point, which mixes range and angle noise. The range
 * noise is therefore subtracted first.
 *
 * <p>The low-pass filter passes some white noise as well as flicker noise. The estimate allows for
 * the fraction of each that passes.
 *
 * <p>See their section 2.2.3; the share of flicker noise is their equation 4.
 *
 * @param flickerShare the fraction of an angle's variance that is flicker noise
 * @param cutOff the filter's cut-off frequency, in cycles per sample
 * @param crossDecay the coefficient of the first-order autoregression between the two angles
 */
public record ButterworthSplit(double flickerShare, double cutOff, double crossDecay) {
  private static final double NYQUIST = 0.5;

  /** Number of bisection steps, which fix the cut-off frequency to 1e-9. */
  private static final int BISECTIONS = 30;

  /** Minimum cut-off frequency, in cycles per sample; far below any segment's first frequency. */
  private static final double MIN_CUT_OFF = 1e-4;

  /**
   * Splits the angle-noise spectrum of equally long scan-line segments into flicker and white
   * noise.
   *
   * @param flicker the expected spectrum of such segments for flicker noise of unit variance
   */
  static ButterworthSplit of(double[] spectrum, double[] flicker, Spectra spectra) {
    double low = MIN_CUT_OFF;
    double high = NYQUIST;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      if (isSteeperThanFlicker(lowPart(spectrum, middle))) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double[] white = spectra.expected(lag -> lag == 0 ? 1 : 0);
    double passed = sum(lowPart(spectrum, low)) / sum(spectrum);
    double ofWhite = passed * sum(white) - sum(lowPart(white, low));
    double ofFlicker = sum(lowPart(flicker, low)) - passed * sum(flicker);
    double share = ofWhite <= 0 ? 0 : ofWhite / (ofWhite + Math.max(0, ofFlicker));
    return new ButterworthSplit(share, low, spectra.autocorrelation(spectrum, 1));
  }

  private static double sum(double[] spectrum) {
    return Arrays.stream(spectrum).sum();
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

  /**
   * Returns whether the spectrum falls faster than 1/f. The Whittle likelihood is differentiated
   * with respect to the spectral slope. The sign of that derivative at slope -1 gives the answer.
   */
  private static boolean isSteeperThanFlicker(double[] spectrum) {
    double meanLog =
        IntStream.range(1, spectrum.length).mapToDouble(Math::log).average().orElseThrow();
    return IntStream.range(1, spectrum.length)
            .mapToDouble(k -> spectrum[k] * k * (Math.log(k) - meanLog))
            .sum()
        < 0;
  }
}
