package org.congruo.core.simulation;

import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The errors of one scan, line after line: metres for the range, radians for the angles.
 *
 * @param sampleRate in hertz
 */
public record ScanErrors(double[] range, double[] azimuth, double[] elevation, double sampleRate) {
  /** Returns independent normal errors. */
  public static ScanErrors white(
      ScanPattern pattern, double rangeSigma, double angleSigma, SplittableRandom random) {
    int count = pattern.lines() * pattern.samplesPerLine();
    DoubleFunction<double[]> series =
        sigma -> DoubleStream.generate(() -> sigma * random.nextGaussian()).limit(count).toArray();
    return new ScanErrors(
        series.apply(rangeSigma), series.apply(angleSigma), series.apply(angleSigma), 50_000);
  }
}
