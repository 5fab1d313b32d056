package org.congruo.core.calibration;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.congruo.core.noise.Correlation;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Minimum;
import org.congruo.core.numeric.Minimum.Unknown;
import org.congruo.core.numeric.Quantiles;
import org.ejml.simple.SimpleMatrix;

/**
 * The debiased Whittle likelihood of a sensor's parameters, over segments of scan lines.
 *
 * <p>The spectra are those of the model of Kermarrec and others (2022), sections 2.3 and 2.4.
 */
final class WhittleModel {
  // Indices into the parameter vector.

  /** Index of the logarithm of the range sigma. */
  static final int LOG_SIGMA = 0;

  static final int HURST = 1;
  static final int SHARE = 2;
  static final int ANGLE_DEG = 3;
  static final int FLICKER = 4;
  static final int EXPONENT = 5;
  static final int FLOOR = 6;
  static final int CROSS = 7;

  /**
   * The cross-correlation between the two angles may lower the spectral density, but only down to
   * this fraction of the density without cross-correlation. The limit keeps the density positive.
   */
  private static final double MIN_SPECTRUM_SHARE = 0.01;

  private final List<Segment> segments;
  private final Map<Integer, Spectra> spectra = new TreeMap<>();
  private final Map<Integer, double[]> flicker = new HashMap<>();
  private final Map<Integer, double[]> shared = new HashMap<>();
  private final Correlation crossCorrelation;
  private final double[][] observed;
  private final Correlation flickerCorrelation;
  private final double roundingVariance;
  private final double usualIntensity;

  WhittleModel(List<Segment> segments, SensorProfile.Angle dataSheet, double resolution) {
    this.segments = segments;
    flickerCorrelation = Correlation.flicker(dataSheet.flickerSpan());
    roundingVariance = resolution * resolution / 12;
    usualIntensity = Quantiles.median(segments.stream().mapToDouble(Segment::intensity).toArray());
    segments.forEach(segment -> spectra.computeIfAbsent(segment.length(), Spectra::new));
    spectra.forEach(
        (length, one) -> flicker.put(length, one.banded(one.expected(flickerCorrelation::at))));
    crossCorrelation = Correlation.autoregressive(dataSheet.crossDecay());
    spectra.forEach(
        (length, one) -> shared.put(length, one.banded(one.expected(crossCorrelation::at))));
    observed =
        segments.stream()
            .map(
                segment ->
                    spectraOf(segment).banded(spectraOf(segment).periodogram(segment.residuals())))
            .toArray(double[][]::new);
  }

  double usualIntensity() {
    return usualIntensity;
  }

  Spectra spectraOf(Segment segment) {
    return Objects.requireNonNull(spectra.get(segment.length()));
  }

  /**
   * Returns the maximum-likelihood parameters. The result's {@code value} is the deviance, which is
   * -2 times the log-likelihood.
   */
  Minimum fit(List<Unknown> unknowns) {
    return Minimum.of(this::deviance, unknowns, 1e-4);
  }

  /** Returns each parameter's standard deviation from the Fisher information: 0 for a fixed one. */
  double[] sigmas(double[] parameters, List<Unknown> unknowns) {
    double step = 1e-6;
    double[][] base = expected(parameters);
    double[][] gradients = new double[parameters.length][];
    for (int k = 0; k < parameters.length; k++) {
      double[] moved = parameters.clone();
      moved[k] += unknowns.get(k).isFree() ? step : 0;
      double[][] shifted = expected(moved);
      gradients[k] =
          IntStream.range(0, base.length)
              .boxed()
              .flatMapToDouble(
                  i ->
                      IntStream.range(0, base[i].length)
                          .mapToDouble(
                              band ->
                                  Math.sqrt(spectraOf(segments.get(i)).width(band))
                                      * (shifted[i][band] / base[i][band] - 1)
                                      / step))
              .toArray();
    }
    SimpleMatrix information = new SimpleMatrix(parameters.length, parameters.length);
    for (int k = 0; k < parameters.length; k++) {
      double range =
          unknowns.get(k).isFree() ? unknowns.get(k).most() - unknowns.get(k).least() : 1;
      for (int j = 0; j < parameters.length; j++) {
        // A uniform prior over each parameter's range keeps the matrix regular.
        information.set(
            k, j, Columns.dot(gradients[k], gradients[j]) + (j == k ? 12 / (range * range) : 0));
      }
    }
    SimpleMatrix covariance = information.invert();
    return IntStream.range(0, parameters.length)
        .mapToDouble(k -> unknowns.get(k).isFree() ? Math.sqrt(covariance.get(k, k)) : 0)
        .toArray();
  }

  /** Returns the expected periodogram of one segment, at every frequency. */
  double[] spectrum(
      double[] p, Segment segment, double[] fractional, double[] flickering, double[] crossing) {
    double range = rangeVariance(p, segment);
    double angles = angleVariance(p, segment);
    double white = range * (1 - p[SHARE]) + angles * (1 - p[FLICKER]) + roundingVariance;
    double cross = Math.pow(Math.toRadians(p[ANGLE_DEG]), 2) * segment.crossGain() * p[CROSS];
    double[] density = new double[fractional.length];
    for (int k = 0; k < density.length; k++) {
      double apart = white + range * p[SHARE] * fractional[k] + angles * p[FLICKER] * flickering[k];
      density[k] = Math.max(MIN_SPECTRUM_SHARE * apart, apart + cross * crossing[k]);
    }
    return density;
  }

  /** Returns the observed and the expected mean periodogram of segments of one length. */
  List<double[]> meanSpectra(double[] p, List<Segment> alike) {
    Spectra one = spectraOf(alike.get(0));
    double[] fractional = one.expected(lag -> Correlation.exactFractional(p[HURST], lag));
    double[] flickering = one.expected(flickerCorrelation::at);
    double[] crossing = one.expected(crossCorrelation::at);
    List<double[]> means = List.of(new double[fractional.length], new double[fractional.length]);
    for (Segment segment : alike) {
      Columns.add(means.get(0), 1.0 / alike.size(), one.periodogram(segment.residuals()));
      Columns.add(
          means.get(1), 1.0 / alike.size(), spectrum(p, segment, fractional, flickering, crossing));
    }
    means.get(1)[0] = 0;
    return means;
  }

  /**
   * Estimates the flicker share of the angle noise from equally long segments, after subtracting
   * range and rounding noise from their spectrum.
   */
  ButterworthSplit split(double[] p, List<Segment> alike) {
    Spectra one = spectraOf(alike.get(0));
    double[] fractional = one.expected(lag -> Correlation.exactFractional(p[HURST], lag));
    double[] flickering = one.expected(flickerCorrelation::at);
    double[] withoutAngles = p.clone();
    withoutAngles[ANGLE_DEG] = 0;
    double[] angles = new double[fractional.length];
    for (Segment segment : alike) {
      double weight = 1 / segment.angleGain();
      Columns.add(angles, weight, one.periodogram(segment.residuals()));
      Columns.add(
          angles, -weight, spectrum(withoutAngles, segment, fractional, flickering, flickering));
    }
    angles[0] = 0;
    return ButterworthSplit.of(angles, flickering, one);
  }

  double rangeVariance(double[] p, Segment segment) {
    double relative =
        p[EXPONENT] == 0 || segment.intensity() <= 0
            ? 1
            : Math.pow(segment.intensity() / usualIntensity, p[EXPONENT]);
    return Math.pow(Math.exp(p[LOG_SIGMA]) * ((1 - p[FLOOR]) * relative + p[FLOOR]), 2)
        * segment.rangeGain();
  }

  static double angleVariance(double[] p, Segment segment) {
    return Math.pow(Math.toRadians(p[ANGLE_DEG]), 2) * segment.angleGain();
  }

  private double[][] expected(double[] p) {
    Map<Integer, double[]> fractional = new HashMap<>();
    spectra.forEach(
        (length, one) ->
            fractional.put(
                length,
                one.banded(one.expected(lag -> Correlation.exactFractional(p[HURST], lag)))));
    return segments.stream()
        .map(
            segment ->
                spectrum(
                    p,
                    segment,
                    Objects.requireNonNull(fractional.get(segment.length())),
                    Objects.requireNonNull(flicker.get(segment.length())),
                    Objects.requireNonNull(shared.get(segment.length()))))
        .toArray(double[][]::new);
  }

  private double deviance(double[] p) {
    double[][] expected = expected(p);
    double sum = 0;
    for (int i = 0; i < expected.length; i++) {
      Spectra one = spectraOf(segments.get(i));
      for (int band = 0; band < expected[i].length; band++) {
        sum +=
            2
                * one.width(band)
                * (Math.log(expected[i][band]) + observed[i][band] / expected[i][band]);
      }
    }
    return sum;
  }
}
