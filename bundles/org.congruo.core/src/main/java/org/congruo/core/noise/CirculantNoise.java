package org.congruo.core.noise;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.jtransforms.fft.DoubleFFT_1D;

/** Draws a stationary normal series with exactly a given autocovariance, by circulant embedding. */
public final class CirculantNoise {
  private final int length;
  private final double[] amplitudes;
  private final DoubleFFT_1D transform;

  /**
   * Prepares the embedding. It must be non-negative definite, as it is for convex autocovariances.
   */
  public CirculantNoise(int length, IntToDoubleFunction autocovariance) {
    this.length = length;
    int half = Integer.highestOneBit(Math.max(1, length - 1)) * 2;
    transform = new DoubleFFT_1D(2L * half);
    double[] row = new double[2 * half];
    for (int lag = 0; lag <= half; lag++) {
      row[lag] = autocovariance.applyAsDouble(lag);
      row[(2 * half - lag) % (2 * half)] = row[lag];
    }
    transform.realForward(row);
    amplitudes = new double[half + 1];
    Arrays.setAll(amplitudes, k -> Math.sqrt(Math.max(0, row[k == half ? 1 : 2 * k]) * half));
  }

  /**
   * Returns a generator of unit-variance noise, in which {@code correlatedShare} of the variance is
   * fractional Gaussian noise and the rest is white.
   */
  public static CirculantNoise fractional(int length, double hurst, double correlatedShare) {
    return new CirculantNoise(
        length, lag -> lag == 0 ? 1 : correlatedShare * Correlation.exactFractional(hurst, lag));
  }

  public double[] draw(SplittableRandom random) {
    int half = amplitudes.length - 1;
    double[] spectrum = new double[2 * half];
    spectrum[0] = Math.sqrt(2) * amplitudes[0] * random.nextGaussian();
    spectrum[1] = Math.sqrt(2) * amplitudes[half] * random.nextGaussian();
    for (int i = 2; i < spectrum.length; i++) {
      spectrum[i] = amplitudes[i / 2] * random.nextGaussian();
    }
    transform.realInverse(spectrum, true);
    return Arrays.copyOf(spectrum, length);
  }
}
