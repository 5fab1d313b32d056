package org.congruo.analysis.calibrate;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.io.file.Json;
import org.jspecify.annotations.Nullable;

/**
 * A sensor profile as {@code calibrate} writes it, with the data and precision behind its values.
 *
 * @param sampleRateHz null for a scan without time stamps
 */
public record CalibratedProfile(
    int format,
    String source,
    @Nullable Double sampleRateHz,
    Range range,
    Angle angle,
    Basis calibration,
    List<String> warnings,
    @Json.Unwritten List<Notice> notices) {

  /** Creates an instance with plain-text warnings. */
  public CalibratedProfile(
      int format,
      String source,
      @Nullable Double sampleRateHz,
      Range range,
      Angle angle,
      Basis calibration,
      List<String> warnings) {
    this(
        format,
        source,
        sampleRateHz,
        range,
        angle,
        calibration,
        warnings,
        Notices.behind(warnings));
  }

  /**
   * The range noise. {@code sigma} is in metres; if there is an intensity model, it is the value at
   * the scan's median intensity.
   */
  public record Range(
      double sigma, double hurst, double correlatedShare, @Nullable Intensity intensity) {}

  /** The range's standard deviation as a * intensity^b + c. */
  public record Intensity(double a, double b, double c) {}

  /**
   * The noise of the scanner's horizontal and vertical angles. {@code sigmaDeg} is the standard
   * deviation of either angle, in degrees.
   */
  public record Angle(
      double sigmaDeg,
      double flickerShare,
      double flickerSpan,
      double crossCorrelation,
      double crossDecay) {}

  /**
   * The data and the precision behind the profile's values.
   *
   * @param statements the values and their origin, in words
   */
  public record Basis(
      long points,
      String order,
      Sigmas sigmas,
      @Nullable Butterworth butterworth,
      List<Fact> statements) {}

  /** The standard deviations of the estimates. Null marks a value that was not determinable. */
  public record Sigmas(
      double sigma,
      @Nullable Double hurst,
      @Nullable Double correlatedShare,
      @Nullable Double intensityExponent,
      @Nullable Double sigmaDeg,
      @Nullable Double flickerShare) {}

  /** The angle noise modelled by a Butterworth filter, with its cut-off in cycles per sample. */
  public record Butterworth(double flickerShare, double cutOff, double crossDecay) {}
}
