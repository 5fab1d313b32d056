package org.congruo.core.noise.sensor;

import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.noise.Correlation;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The noise of a laser scanner. Impossible values throw a {@link BadInputException} that names
 * their key in the profile file.
 *
 * @param sampleRateHz null to take the rate from a scan's time stamps
 */
public record SensorProfile(@Nullable Double sampleRateHz, Range range, Angle angle) {
  /** The values of Kermarrec and others (2022) for a phase scanner, at a typical sample rate. */
  public static final SensorProfile TYPICAL =
      new SensorProfile(
          50_000.0,
          new Range(0.0015, 5.0 / 6, 0.7, null),
          new Angle(0.005, 0.6, Angle.USUAL_SPAN, 0, 0));

  public SensorProfile(@Nullable Double sampleRateHz, Range range, Angle angle) {
    require(
        sampleRateHz == null || (sampleRateHz > 0 && sampleRateHz < 1e12),
        "sampleRateHz",
        sampleRateHz,
        "above 0");
    this.sampleRateHz = sampleRateHz;
    this.range = range;
    this.angle = angle;
  }

  /**
   * The range noise: fractional Gaussian noise plus white noise.
   *
   * @param sigma in metres; with an intensity model, for points that have no intensity
   * @param correlatedShare the fractional noise's share of the variance
   */
  public record Range(
      double sigma, double hurst, double correlatedShare, @Nullable Intensity intensity) {
    public Range(
        double sigma, double hurst, double correlatedShare, @Nullable Intensity intensity) {
      require(sigma > 0 && sigma < 1, "range.sigma", sigma, "above 0 and below 1, in metres");
      require(hurst >= 0.5 && hurst < 1, "range.hurst", hurst, "at least 0.5 and below 1");
      require(
          correlatedShare >= 0 && correlatedShare <= 1,
          "range.correlatedShare",
          correlatedShare,
          "from 0 to 1");
      this.sigma = sigma;
      this.hurst = hurst;
      this.correlatedShare = correlatedShare;
      this.intensity = intensity;
    }

    /**
     * Returns the range sigma in metres for a return's intensity. Without an intensity model or a
     * positive intensity, it is {@code sigma}.
     */
    public double sigmaAt(double returned) {
      return intensity == null || !(returned > 0)
          ? sigma
          : intensity.a * Math.pow(returned, intensity.b) + intensity.c;
    }
  }

  /** The range's standard deviation in metres as a * intensity^b + c. */
  public record Intensity(double a, double b, double c) {
    public Intensity {
      require(a > 0 && Double.isFinite(a), "range.intensity.a", a, "above 0");
      require(Math.abs(b) <= 5, "range.intensity.b", b, "from -5 to 5");
      require(c >= 0 && c < 1, "range.intensity.c", c, "at least 0 and below 1, in metres");
    }
  }

  /**
   * The angle noise: flicker noise plus white noise, with the same parameters for both angles.
   *
   * @param flickerSpan the longest time constant of the flicker noise, in samples
   * @param crossCorrelation the correlation between the azimuth (counter-clockwise) and elevation
   *     errors of the same sample
   * @param crossDecay the factor by which the cross-correlation is multiplied per sample of lag
   */
  public record Angle(
      double sigmaDeg,
      double flickerShare,
      double flickerSpan,
      double crossCorrelation,
      double crossDecay) {
    public static final double USUAL_SPAN = 1000;

    public Angle {
      require(
          sigmaDeg >= 0 && sigmaDeg < 1,
          "angle.sigmaDeg",
          sigmaDeg,
          "at least 0 and below 1, in degrees");
      require(
          flickerShare >= 0 && flickerShare <= 1,
          "angle.flickerShare",
          flickerShare,
          "from 0 to 1");
      require(
          flickerSpan >= 1 && flickerSpan <= 1e8,
          "angle.flickerSpan",
          flickerSpan,
          "from 1 to 100000000 samples");
      require(
          crossDecay >= 0 && crossDecay < 1,
          "angle.crossDecay",
          crossDecay,
          "at least 0 and below 1");
      double most = mostCrossCorrelation(flickerShare, flickerSpan, crossDecay);
      require(
          Math.abs(crossCorrelation) <= most,
          "angle.crossCorrelation",
          crossCorrelation,
          "at most "
              + Numbers.significant(most, 2)
              + " in size, with this flickerShare and crossDecay");
    }

    public double sigmaRadians() {
      return Math.toRadians(sigmaDeg);
    }

    /**
     * Returns the largest cross-correlation between azimuth and elevation that still gives a valid
     * covariance. At no frequency may the cross-spectrum exceed the spectrum of a single angle.
     */
    public static double mostCrossCorrelation(double share, double span, double decay) {
      Correlation own = Correlation.flicker(span).withShare(share);
      Correlation shared = Correlation.autoregressive(decay);
      return IntStream.rangeClosed(0, 100)
          .mapToDouble(step -> Math.PI * Math.pow(0.85, step))
          .map(frequency -> own.spectrumAt(frequency) / shared.spectrumAt(frequency))
          .reduce(1, Math::min);
    }
  }

  /** Returns the correlation of the range errors, their white share included. */
  public Correlation rangeCorrelation() {
    return Correlation.fractional(range.hurst).withShare(range.correlatedShare);
  }

  /** Returns the correlation of either angle's errors, their white share included. */
  public Correlation angleCorrelation() {
    return Correlation.flicker(angle.flickerSpan).withShare(angle.flickerShare);
  }

  private static void require(boolean holds, String key, @Nullable Double value, String allowed) {
    if (!holds) {
      throw new BadInputException(key + " is " + value + ", but must be " + allowed + ".");
    }
  }
}
