package org.congruo.render.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.calibration.ButterworthSplit;
import org.congruo.core.calibration.Calibration;
import org.congruo.core.cloud.Span;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Chart;
import org.jspecify.annotations.Nullable;

/**
 * The report of a scanner noise calibration, in text and charts.
 *
 * @param readingWarnings the warnings raised while reading the scan
 */
public record CalibrationReport(Calibration calibration, List<Notice> readingWarnings) {
  /** Standard deviation of the Hurst exponent above which the report warns. */
  private static final double MAX_HURST_SIGMA = 0.05;

  public List<Fact> facts() {
    SensorProfile.Range range = calibration.profile().range();
    SensorProfile.Angle angle = calibration.profile().angle();
    Calibration.Uncertainty sigmas = calibration.sigmas();
    SensorProfile.Intensity intensity = range.intensity();
    ButterworthSplit split = calibration.split();
    Span incidence = calibration.incidenceDeg();
    return List.of(
        new Fact(
            "Range sigma", Numbers.length(range.sigma()) + " ± " + Numbers.length(sigmas.sigma())),
        new Fact(
            "Hurst exponent",
            estimate(range.hurst(), sigmas.hurst(), 3, "no correlation was found")),
        new Fact(
            "Correlated share",
            estimate(
                range.correlatedShare(), sigmas.correlatedShare(), 3, "no correlation was found")),
        new Fact(
            "Intensity model",
            intensity == null
                ? "none: the intensities are absent, vary too little, or do not affect the noise"
                : "sigma = "
                    + Numbers.significant(intensity.a(), 4)
                    + " * intensity^b + "
                    + Numbers.significant(intensity.c(), 3)
                    + " m, b = "
                    + estimate(intensity.b(), sigmas.intensityExponent(), 2, "")),
        new Fact(
            "Angle sigma (deg)",
            estimate(angle.sigmaDeg(), sigmas.angleSigmaDeg(), 5, "not determinable, assumed")),
        new Fact(
            "Flicker share",
            estimate(angle.flickerShare(), sigmas.flickerShare(), 2, "not determinable, assumed")),
        new Fact(
            "Cross-correlation of the angles",
            estimate(
                angle.crossCorrelation(),
                sigmas.crossCorrelation(),
                2,
                "not shown by the data, assumed")),
        new Fact(
            "Butterworth route",
            split == null
                ? "not determinable: the angles nowhere cause most of the scatter"
                : "flicker share "
                    + Numbers.fixed(split.flickerShare(), 2)
                    + ", cut-off "
                    + Numbers.significant(split.cutOff(), 2)
                    + " cycles per sample, AR(1) cross-correlation "
                    + Numbers.fixed(split.crossDecay(), 2)),
        new Fact(
            "Data",
            Numbers.count(calibration.points())
                + " points in "
                + Numbers.count(calibration.segments())
                + " stretches of scan lines"
                + (incidence == null
                    ? ""
                    : ", at incidence angles of "
                        + Numbers.fixed(incidence.from(), 0)
                        + " to "
                        + Numbers.fixed(incidence.to(), 0)
                        + " degrees")),
        new Fact("Scan order", calibration.setup().source().description()),
        new Fact(
            "Station",
            calibration.setup().foundStation() != null
                ? "found from the scan pattern"
                : incidence == null ? "not known" : "given"));
  }

  public List<Notice> warnings() {
    List<Notice> warnings = new ArrayList<>(readingWarnings);
    if (calibration.incidenceDeg() == null) {
      warnings.add(
          Notice.caution(
                  "The station is not known, so all scatter was taken as range noise, seen head on.")
              .withRemedy("Give {}.", Setting.STATION));
    }
    if (calibration.sigmas().angleSigmaDeg() == null) {
      warnings.add(
          Notice.caution(
              "The angle noise is not determinable from this scan, and the profile keeps an assumed value. To estimate it, scan surfaces at both small and large incidence angles."));
    }
    Double hurst = calibration.sigmas().hurst();
    if (hurst != null && hurst > MAX_HURST_SIGMA) {
      warnings.add(
          Notice.caution(
              "The Hurst exponent is poorly determined. Scan a larger flat surface, or scan it more densely."));
    }
    if (!calibration.converged()) {
      warnings.add(
          Notice.caution(
              "The fit did not converge, so the values may be off by more than their standard deviations."));
    }
    return warnings;
  }

  public HtmlPage toPage() {
    SensorProfile.Range range = calibration.profile().range();
    HtmlPage page =
        new HtmlPage(
            "The range noise is "
                + Numbers.length(range.sigma())
                + ", and "
                + Numbers.percent(range.correlatedShare())
                + " of it is correlated");
    page.lead(
        "These values come from the flat surfaces of "
            + calibration.setup().epoch().name()
            + ". The profile beside this report serves later comparisons as their sensor profile.");
    page.warnings(warnings());
    page.facts(facts());
    page.paragraph(
        "The values after ± are standard deviations. They hold if the model does, which the charts let you judge.");
    page.heading("Residuals against the model");
    Calibration.Curve spectrum = calibration.spectrum();
    UnaryOperator<double[]> inMillimetres =
        values -> Arrays.stream(values).map(value -> 1e6 * value).toArray();
    page.figure(
        Chart.logarithmic("Cycles per sample", "Power (mm²)")
            .line("Model", Chart.ORANGE, spectrum.x(), inMillimetres.apply(spectrum.model()))
            .dots("Residuals", Chart.BLUE, spectrum.x(), inMillimetres.apply(spectrum.observed())),
        "The mean spectrum along the scan lines. White noise would be level.");
    Calibration.Curve correlation = calibration.autocorrelation();
    page.figure(
        Chart.linear("Lag (samples)", "Autocorrelation")
            .line("Model", Chart.ORANGE, correlation.x(), correlation.model())
            .dots("Residuals", Chart.BLUE, correlation.x(), correlation.observed()),
        "The autocorrelation along the scan lines. Each stretch has its mean removed, which lowers both curves alike.");
    return page;
  }

  private static String estimate(
      double value, @Nullable Double sigma, int decimals, String otherwise) {
    return Numbers.fixed(value, decimals)
        + (sigma == null ? " (" + otherwise + ")" : " ± " + Numbers.fixed(sigma, decimals));
  }
}
