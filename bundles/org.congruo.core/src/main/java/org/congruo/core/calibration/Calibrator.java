package org.congruo.core.calibration;

import static org.congruo.core.calibration.WhittleModel.ANGLE_DEG;
import static org.congruo.core.calibration.WhittleModel.CROSS;
import static org.congruo.core.calibration.WhittleModel.EXPONENT;
import static org.congruo.core.calibration.WhittleModel.FLICKER;
import static org.congruo.core.calibration.WhittleModel.FLOOR;
import static org.congruo.core.calibration.WhittleModel.HURST;
import static org.congruo.core.calibration.WhittleModel.LOG_SIGMA;
import static org.congruo.core.calibration.WhittleModel.SHARE;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.Span;
import org.congruo.core.noise.order.ScanSetup;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Minimum;
import org.congruo.core.numeric.Minimum.Unknown;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a scanner's noise from the flat surfaces of one scan. Undeterminable parameters keep
 * their given values.
 */
public final class Calibrator {
  private static final int MIN_POINTS = 2000;

  /**
   * An extra term is kept in the noise model only if its likelihood-ratio statistic exceeds this
   * value. The statistic is twice the gain in log-likelihood.
   */
  private static final double MIN_DEVIANCE_GAIN = 20;

  /** Maximum relative sigma at which the estimated angle noise replaces the data sheet's. */
  private static final double MAX_RELATIVE_ANGLE_SIGMA = 0.1;

  /**
   * An estimated flicker share or cross-correlation is accepted only if its standard deviation is
   * below this value.
   */
  private static final double MAX_FLICKER_SIGMA = 0.1;

  /** Bounds the search for the correlation between the two angles. */
  private static final double MAX_CROSS_CORRELATION = 0.5;

  /** Largest lag of the reported autocorrelation, in samples. */
  private static final int MAX_LAG = 40;

  /**
   * Upper limit of the search for the angle sigma, in degrees: six times a usual value. A large
   * sigma in the data sheet raises the limit.
   */
  private static final double ANGLE_SEARCH_LIMIT_DEG = 0.03;

  /**
   * Range noise is modelled as a function of intensity only if the scan's highest and lowest
   * intensities differ by more than this factor.
   */
  private static final double MIN_INTENSITY_RATIO = 1.3;

  /** Quantile used as a robust maximum of a value over the scan-line segments. */
  private static final double HIGH_QUANTILE = 0.95;

  /** Quantile used as a robust minimum of a value over the scan-line segments. */
  private static final double LOW_QUANTILE = 0.05;

  /**
   * The scatter of each scan-line segment gives an upper bound for the angle noise. The starting
   * value of the angle noise may not exceed this quantile of the bounds.
   */
  private static final double ANGLE_CAP_QUANTILE = 0.2;

  private final SensorProfile.Angle dataSheet;
  private final ScanSetup setup;
  private final List<Segment> segments;
  private final WhittleModel model;
  private final Progress progress;
  private List<Unknown> unknowns;
  private Minimum best;

  private Calibrator(FlatSurfaces surfaces, SensorProfile.Angle dataSheet, Progress progress) {
    this.dataSheet = dataSheet;
    this.progress = progress;
    setup = surfaces.setup();
    segments = ScanLines.segments(surfaces);
    if (points(segments) < MIN_POINTS) {
      throw FlatSurfaces.unusable(
          setup.epoch(),
          "only "
              + Numbers.count(points(segments))
              + " points lie on flat stretches of "
              + ScanLines.SHORTEST
              + " consecutive samples, and "
              + Numbers.count(MIN_POINTS)
              + " are needed");
    }
    model = new WhittleModel(segments, dataSheet, setup.epoch().resolution());
    double logSigma =
        Math.log(
                quantile(
                    0.5, segment -> Columns.variance(segment.residuals()) / segment.rangeGain()))
            / 2;
    // The scanner may be more precise than its data sheet says. Compute the largest angle noise
    // that the observed scatter allows, as a cap for the data sheet's value.
    double mostAngle =
        Math.toDegrees(
            Math.sqrt(
                quantile(
                    ANGLE_CAP_QUANTILE,
                    segment -> Columns.variance(segment.residuals()) / segment.angleGain())));
    unknowns =
        List.of(
            new Unknown(logSigma, logSigma - 2.5, logSigma + 1.5),
            new Unknown(0.8, 0.5, 0.98),
            new Unknown(0.6, 0, 1),
            Unknown.fixed(Math.min(dataSheet.sigmaDeg(), mostAngle)),
            Unknown.fixed(dataSheet.flickerShare()),
            Unknown.fixed(0),
            Unknown.fixed(0),
            Unknown.fixed(0));
    best = model.fit(unknowns);
  }

  /**
   * Calibrates from a scan. The data sheet's angle noise is kept if the incidence varies too
   * little.
   */
  public static Calibration calibrate(
      Epoch scan, SensorProfile.Angle dataSheet, Workers workers, Progress progress) {
    Stages stages = new Stages(progress);
    Progress findingSurfaces = stages.add(1);
    Progress fitting = stages.add(1);
    return new Calibrator(FlatSurfaces.of(scan, workers, findingSurfaces), dataSheet, fitting)
        .run();
  }

  private Calibration run() {
    Stages stages = new Stages(progress);
    Progress intensity = stages.add(2);
    Progress angles = stages.add(2);
    Progress correlation = stages.add(1);
    intensity.step("Fitting the intensity model", 0);
    if (quantile(LOW_QUANTILE, Segment::intensity) > 0
        && quantile(HIGH_QUANTILE, Segment::intensity)
            > MIN_INTENSITY_RATIO * quantile(LOW_QUANTILE, Segment::intensity)) {
      tryModel(
          Map.of(EXPONENT, new Unknown(-0.5, -3, 1), FLOOR, new Unknown(0.2, 0, 0.95)),
          (fit, changed) -> best.value() - fit.value() > MIN_DEVIANCE_GAIN);
    }
    angles.step("Fitting the angle noise", 0);
    ToDoubleFunction<Segment> leverage = segment -> segment.angleGain() / segment.rangeGain();
    if (quantile(HIGH_QUANTILE, leverage) > 3 * quantile(LOW_QUANTILE, leverage)) {
      Unknown angle =
          new Unknown(
              best.point()[ANGLE_DEG],
              0,
              Math.max(ANGLE_SEARCH_LIMIT_DEG, 3 * dataSheet.sigmaDeg()));
      if (!tryModel(
          Map.of(ANGLE_DEG, angle, FLICKER, new Unknown(dataSheet.flickerShare(), 0, 1)),
          this::determinesAngleNoise)) {
        tryModel(Map.of(ANGLE_DEG, angle), this::determinesAngleNoise);
      }
    }
    if (unknowns.get(ANGLE_DEG).isFree()) {
      tryModel(
          Map.of(CROSS, new Unknown(0, -MAX_CROSS_CORRELATION, MAX_CROSS_CORRELATION)),
          (fit, changed) ->
              best.value() - fit.value() > MIN_DEVIANCE_GAIN
                  && model.sigmas(fit.point(), changed)[CROSS] < MAX_FLICKER_SIGMA);
    }
    correlation.step("Testing for correlation", 0);
    tryModel(
        Map.of(HURST, Unknown.fixed(0.5), SHARE, Unknown.fixed(0)),
        (fit, changed) -> fit.value() - best.value() < MIN_DEVIANCE_GAIN);
    return result(best.point(), model.sigmas(best.point(), unknowns));
  }

  /** Refits with parameters freed or fixed, and keeps the new model if it is acceptable. */
  private boolean tryModel(
      Map<Integer, Unknown> changes, BiPredicate<Minimum, List<Unknown>> acceptable) {
    List<Unknown> changed =
        IntStream.range(0, unknowns.size())
            .mapToObj(
                k ->
                    changes.getOrDefault(
                        k,
                        new Unknown(
                            best.point()[k], unknowns.get(k).least(), unknowns.get(k).most())))
            .toList();
    Minimum fit = model.fit(changed);
    boolean accepted = acceptable.test(fit, changed);
    if (accepted) {
      best = fit;
      unknowns = changed;
    }
    return accepted;
  }

  private boolean determinesAngleNoise(Minimum fit, List<Unknown> tried) {
    double[] sigmas = model.sigmas(fit.point(), tried);
    boolean contradictsDataSheet = best.value() - fit.value() > MIN_DEVIANCE_GAIN;
    return (sigmas[ANGLE_DEG] < MAX_RELATIVE_ANGLE_SIGMA * fit.point()[ANGLE_DEG]
            || contradictsDataSheet)
        && sigmas[FLICKER] < MAX_FLICKER_SIGMA;
  }

  private Calibration result(double[] p, double[] sigmas) {
    double sigma = Math.exp(p[LOG_SIGMA]);
    SensorProfile.Intensity intensity =
        p[EXPONENT] == 0
            ? null
            : new SensorProfile.Intensity(
                sigma * (1 - p[FLOOR]) / Math.pow(model.usualIntensity(), p[EXPONENT]),
                p[EXPONENT],
                sigma * p[FLOOR]);
    boolean ownFlicker = unknowns.get(FLICKER).isFree();
    double most =
        SensorProfile.Angle.mostCrossCorrelation(
            p[FLICKER], dataSheet.flickerSpan(), dataSheet.crossDecay());
    SensorProfile profile =
        new SensorProfile(
            Double.isNaN(setup.sampleRate())
                ? null
                : Double.valueOf(Numbers.significant(setup.sampleRate(), 5)),
            new SensorProfile.Range(sigma, p[HURST], p[SHARE], intensity),
            new SensorProfile.Angle(
                p[ANGLE_DEG],
                p[FLICKER],
                dataSheet.flickerSpan(),
                ownFlicker || unknowns.get(CROSS).isFree()
                    ? Math.max(-most, Math.min(most, p[CROSS]))
                    : dataSheet.crossCorrelation(),
                dataSheet.crossDecay()));
    Calibration.Uncertainty uncertainty =
        new Calibration.Uncertainty(
            sigma * sigmas[LOG_SIGMA],
            ifFree(sigmas, HURST),
            ifFree(sigmas, SHARE),
            ifFree(sigmas, EXPONENT),
            ifFree(sigmas, ANGLE_DEG),
            ifFree(sigmas, FLICKER),
            ifFree(sigmas, CROSS));

    List<Segment> shown = commonestLength(segments);
    Spectra spectra = model.spectraOf(shown.get(0));
    List<double[]> means = model.meanSpectra(p, shown);
    double[] lags =
        IntStream.rangeClosed(1, Math.min(MAX_LAG, shown.get(0).length() / 2))
            .asDoubleStream()
            .toArray();
    Function<double[], double[]> correlations =
        spectrum ->
            Arrays.stream(lags).map(lag -> spectra.autocorrelation(spectrum, (int) lag)).toArray();
    ToDoubleFunction<Segment> incidence =
        segment -> Math.toDegrees(Math.acos(Math.sqrt(Math.min(1, segment.rangeGain()))));
    return new Calibration(
        profile,
        uncertainty,
        setup,
        points(segments),
        segments.size(),
        setup.knowsStation()
            ? new Span(quantile(LOW_QUANTILE, incidence), quantile(HIGH_QUANTILE, incidence))
            : null,
        split(p),
        new Calibration.Curve(
            IntStream.range(0, spectra.bands()).mapToDouble(spectra::frequency).toArray(),
            spectra.banded(means.get(0)),
            spectra.banded(means.get(1))),
        new Calibration.Curve(
            lags, correlations.apply(means.get(0)), correlations.apply(means.get(1))),
        best.converged());
  }

  private @Nullable ButterworthSplit split(double[] p) {
    List<Segment> angular =
        segments.stream()
            .filter(
                segment -> WhittleModel.angleVariance(p, segment) > model.rangeVariance(p, segment))
            .toList();
    if (!unknowns.get(ANGLE_DEG).isFree() || points(angular) < MIN_POINTS) {
      return null;
    }
    return model.split(p, commonestLength(angular));
  }

  private @Nullable Double ifFree(double[] sigmas, int parameter) {
    return unknowns.get(parameter).isFree() ? sigmas[parameter] : null;
  }

  private double quantile(double share, ToDoubleFunction<Segment> value) {
    double[] values = segments.stream().mapToDouble(value).sorted().toArray();
    return values[(int) (share * (values.length - 1))];
  }

  private static List<Segment> commonestLength(List<Segment> segments) {
    return Collections.max(
        segments.stream()
            .collect(Collectors.groupingBy(Segment::length, TreeMap::new, Collectors.toList()))
            .values(),
        Comparator.comparingLong(Calibrator::points));
  }

  private static long points(List<Segment> segments) {
    return segments.stream().mapToLong(Segment::length).sum();
  }
}
