package org.congruo.core.calibration;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** Observed and expected periodograms of segments of one length. */
final class Spectra {
  private final int length;
  private final DoubleFFT_1D transform;

  /**
   * Band b covers the frequency indices {@code edges[b] <= k < edges[b + 1]}. Each edge is about
   * 1.5 times the previous one.
   */
  private final int[] edges;

  Spectra(int length) {
    this.length = length;
    transform = new DoubleFFT_1D(length);
    edges =
        IntStream.concat(
                IntStream.iterate(1, k -> k < length / 2, k -> Math.max(k + 1, k * 3 / 2)),
                IntStream.of(length / 2))
            .toArray();
  }

  /** Returns the periodogram by frequency index. Index 0 (the mean) is set to zero. */
  double[] periodogram(double[] segment) {
    double[] work = segment.clone();
    transform.realForward(work);
    return IntStream.range(0, length / 2)
        .mapToDouble(
            k ->
                k == 0
                    ? 0
                    : (work[2 * k] * work[2 * k] + work[2 * k + 1] * work[2 * k + 1]) / length)
        .toArray();
  }

  /**
   * Returns the expected periodogram including leakage, as the debiased Whittle likelihood needs.
   */
  double[] expected(IntToDoubleFunction autocovariance) {
    double[] work =
        IntStream.range(0, length)
            .mapToDouble(
                lag ->
                    (lag == 0 ? 1 : 2)
                        * (1 - (double) lag / length)
                        * autocovariance.applyAsDouble(lag))
            .toArray();
    transform.realForward(work);
    return IntStream.range(0, length / 2).mapToDouble(k -> k == 0 ? 0 : work[2 * k]).toArray();
  }

  /** Averages a spectrum within each frequency band. */
  double[] banded(double[] spectrum) {
    return IntStream.range(0, bands())
        .mapToDouble(
            band -> Arrays.stream(spectrum, edges[band], edges[band + 1]).sum() / width(band))
        .toArray();
  }

  /** Returns the circular autocorrelation of a segment without its mean, from its spectrum. */
  double autocorrelation(double[] spectrum, int lag) {
    return IntStream.range(0, spectrum.length)
            .mapToDouble(k -> spectrum[k] * Math.cos(2 * Math.PI * k * lag / length))
            .sum()
        / Arrays.stream(spectrum).sum();
  }

  int bands() {
    return edges.length - 1;
  }

  int width(int band) {
    return edges[band + 1] - edges[band];
  }

  /** Returns the middle of a band in cycles per sample. */
  double frequency(int band) {
    return (edges[band] + edges[band + 1] - 1) / 2.0 / length;
  }
}
