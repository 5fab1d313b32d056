package org.congruo.core.noise.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.cloud.Span;
import org.congruo.core.noise.Correlation;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.ErrorCovariance;
import org.congruo.core.noise.Sequence;
import org.congruo.core.noise.model.NoiseMix.Exposure;
import org.congruo.core.noise.model.NoiseMix.Variances;
import org.congruo.core.noise.model.Scoring.Unknown;
import org.congruo.core.noise.order.ScanSetup;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Minimum;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.surface.SurfaceDifference;
import org.jspecify.annotations.Nullable;

/**
 * Fits a {@link NoiseMix} to the patches' {@link HaarContrasts}, by a Whittle-like likelihood. Weak
 * priors keep poorly determined parameters near those of a typical scanner.
 */
final class MixLikelihood {
  /**
   * The fitted correlated noise model is accepted if its likelihood-ratio statistic against white
   * noise exceeds this value.
   */
  private static final double MIN_DEVIANCE_GAIN = 12;

  /**
   * On a rough surface, along-line Haar contrasts below this level (2^level points) are ignored,
   * since they mostly show relief.
   */
  private static final int FINEST_ON_ROUGH = 4;

  /**
   * Start and bounds of {@link NoiseMix#fractional}, which has no prior. The start is a typical
   * scanner's value.
   */
  private static final Unknown FRACTIONAL =
      new Unknown(0.85 * 0.85, 0, 2.25, 0, Double.POSITIVE_INFINITY);

  /**
   * The share of a typical scanner's noise variance that remains in a patch's residuals after the
   * surface fit.
   */
  private static final double SHARE_LEFT_IN_RESIDUALS = 0.75;

  /**
   * Ratio of the correlated shares of angle noise (0.6) and range noise (0.7), from Kermarrec and
   * others (2022).
   */
  private static final double FLICKER_PER_FRACTIONAL = 0.6 / 0.7;

  /**
   * Upper bound of the angle noise's prior share of a point's variance, even far from the scanner.
   */
  private static final double MAX_ANGLE_SHARE = 0.85;

  /** The angle noise's prior share of a point's variance if the station is unknown. */
  private static final double ANGLE_SHARE_WITHOUT_STATION = 0.1;

  /** Prior mean of the Hurst exponent, near the 5/6 of Kermarrec and others (2022). */
  private static final double TYPICAL_HURST = 0.82;

  /** Bounds of the Hurst exponent: it must exceed 0.5, and near 1 the noise resembles a tilt. */
  private static final Span HURST = new Span(0.52, 0.94);

  /**
   * Log ratio of flicker to fractional noise; its prior is tight, since one patch cannot separate
   * them.
   */
  private static final Unknown LOG_FLICKER_RATIO = new Unknown(0, -2, 2, 0, 0.3);

  /**
   * Start, bounds and prior of log(angle variance / range variance), measured from its prior mean.
   * The prior is tight, since the data determine the ratio only if the station is known and the
   * surface is smooth.
   */
  private static final Unknown LOG_ANGLE_RATIO = new Unknown(0, -5, 5, 0, 0.3);

  private static final Unknown LOG_ANGLE_RATIO_IF_DETERMINABLE = new Unknown(0, -5, 5, 0, 0.5);

  /** Start, bounds and prior of {@link NoiseMix#growth}. */
  private static final Unknown GROWTH = new Unknown(0.9, 0, 1, 1, 0.5);

  /** Start, bounds and prior of the logarithm of {@link NoiseMix#white}. */
  private static final Unknown LOG_WHITE = new Unknown(-0.4, -4, 0.5, 0, 1);

  private static final Unknown LOG_WHITE_IF_UNCORRELATED = new Unknown(0, -4, 0, 0, 1);

  /**
   * One set of trial values for the noise parameters. Some parameters are logarithms, so that every
   * prior is a normal distribution.
   */
  private record Trial(
      double hurst,
      double fractional,
      double logFlickerRatio,
      double logAngleRatio,
      double growth,
      double logWhite) {
    static Trial of(double[] p) {
      return new Trial(p[0], p[1], p[2], p[3], p[4], p[5]);
    }
  }

  /**
   * Precomputed sums for the Haar contrasts of one scale. With these sums, the expected sum of
   * squares can be computed for any {@link NoiseMix} without reading the points again. The arrays
   * are indexed by epoch.
   */
  private record Term(double squares, double redundancy, double[] white, double[][] perRate) {}

  /**
   * The data that one patch contributes to the noise estimate: each epoch's variance, beam geometry
   * and Haar contrasts.
   *
   * @param pooled the contrasts summed over all scales, kept so that the {@link GlobalTest} need
   *     not recompute them
   */
  record Evidence(List<Exposure> exposures, List<Term> terms, List<HaarContrasts> pooled) {
    static Evidence of(
        SurfaceDifference fit, List<ScanSetup> setups, boolean useStation, boolean rough) {
      List<EpochResiduals> seen = List.of(EpochResiduals.of(fit, 0), EpochResiduals.of(fit, 1));
      List<Sequence> sequences =
          seen.stream().map(one -> setups.get(one.epoch()).sequence(one)).toList();
      List<Term> terms = new ArrayList<>();
      List<HaarContrasts> pooled = new ArrayList<>();
      for (int epoch = 0; epoch < 2; epoch++) {
        List<HaarContrasts> contrasts = HaarContrasts.of(fit, epoch, sequences.get(epoch));
        pooled.addAll(HaarContrasts.pooled(contrasts, fit.residuals().length));
        // Always keep the coarsest contrast, which separates white from correlated noise on short
        // lines.
        int coarsest =
            contrasts.stream()
                .filter(contrast -> !contrast.acrossLines())
                .mapToInt(HaarContrasts::level)
                .max()
                .orElse(0);
        for (HaarContrasts contrast : contrasts) {
          if (!rough
              || contrast.acrossLines()
              || contrast.level() >= Math.min(coarsest, FINEST_ON_ROUGH)) {
            double[] column = contrast.column();
            double[] white = new double[2];
            double[][] perRate = new double[2][];
            Arrays.setAll(
                white, e -> Columns.dot(column, column, fit.firstRow(e), fit.firstRow(e + 1)));
            Arrays.setAll(
                perRate,
                e -> ErrorCovariance.formPerRate(sequences.get(e), column, fit.firstRow(e)));
            terms.add(new Term(contrast.squares(), contrast.redundancy(), white, perRate));
          }
        }
      }
      return new Evidence(
          seen.stream().map(one -> Exposure.of(one, setups.get(one.epoch()), useStation)).toList(),
          terms,
          pooled);
    }
  }

  private final List<Evidence> patches;
  private final boolean useStation;
  private final boolean mostlyRough;
  private final double usualHurst;
  private final double hurstSpread;
  private final double usualLogRatio;
  private final List<List<Exposure>> exposures;

  /**
   * How much each decay rate of the correlation adds to each {@link Term}'s expected sum of
   * squares, per unit weight. Indexed [rate][2 * term + epoch].
   */
  private final double[][] perRate;

  /**
   * For flicker noise of unit variance, how much each {@link Term}'s expected sum of squares
   * differs from its value for white noise. Indexed [2 * term + epoch].
   */
  private final double[] flickerForms;

  private double[] fractionalForms = new double[0];
  private double hurstOfForms = Double.NaN;

  /**
   * Prepares the fit. A given profile sets the priors of the Hurst exponent and the angles' share.
   */
  MixLikelihood(
      List<Evidence> patches,
      boolean useStation,
      boolean mostlyRough,
      boolean linesGuessed,
      @Nullable SensorProfile given) {
    this.patches = patches;
    this.useStation = useStation;
    this.mostlyRough = mostlyRough;
    SensorProfile.Angle angle = Objects.requireNonNullElse(given, SensorProfile.TYPICAL).angle();
    usualHurst = given == null ? TYPICAL_HURST : given.range().hurst();
    // Tighten the Hurst prior where roughness or guessed scan lines would bias the estimate.
    hurstSpread = linesGuessed ? 0.001 : given != null ? 0.005 : mostlyRough ? 0.015 : 0.04;
    exposures =
        IntStream.range(0, 2)
            .mapToObj(epoch -> patches.stream().map(patch -> patch.exposures().get(epoch)).toList())
            .toList();
    perRate = byRate(patches);
    flickerForms = forms(Correlation.flicker(angle.flickerSpan()));
    double angleShare =
        useStation
            ? Math.pow(angle.sigmaRadians(), 2)
                * median(patch -> patch.angleGain() / patch.variance())
                * SHARE_LEFT_IN_RESIDUALS
            : ANGLE_SHARE_WITHOUT_STATION;
    double share = Math.max(1e-3, Math.min(MAX_ANGLE_SHARE, angleShare));
    usualLogRatio =
        Math.log(share / (1 - share) * median(patch -> patch.rangeGain() / patch.angleGain()));
  }

  /**
   * Returns the best mix; empty if the noise is white. If the data cannot decide, the conservative
   * mix of a typical scanner is returned.
   */
  Optional<NoiseMix> fit() {
    Minimum white = minimise(FRACTIONAL.fixedAt(0));
    Minimum best = minimise(FRACTIONAL);
    if (white.value() - best.value() > MIN_DEVIANCE_GAIN) {
      return Optional.of(mixAt(Trial.of(best.point())));
    }
    Minimum typical = minimise(FRACTIONAL.fixedAt(FRACTIONAL.start()));
    return typical.value() - white.value() > MIN_DEVIANCE_GAIN / 2
        ? Optional.empty()
        : Optional.of(mixAt(Trial.of(typical.point())));
  }

  /** Returns each epoch's mean {@link NoiseMix#logLevel}. */
  double[] usualLevels(NoiseMix mix) {
    return IntStream.range(0, 2).mapToDouble(epoch -> Columns.mean(levels(mix, epoch))).toArray();
  }

  private Minimum minimise(Unknown fractional) {
    boolean correlated = fractional.most() > 0;
    UnaryOperator<Unknown> ifCorrelated =
        unknown -> correlated ? unknown : unknown.fixedAt(unknown.start());
    double hurst = Math.min(HURST.to(), Math.max(HURST.from(), usualHurst));
    List<Term> terms = patches.stream().flatMap(patch -> patch.terms().stream()).toList();
    return new Scoring(
            terms.stream().mapToDouble(Term::squares).toArray(),
            terms.stream().mapToDouble(Term::redundancy).toArray(),
            point -> expected(mixAt(Trial.of(point))))
        .fit(
            List.of(
                ifCorrelated.apply(
                    new Unknown(hurst, HURST.from(), HURST.to(), usualHurst, hurstSpread)),
                fractional,
                ifCorrelated.apply(LOG_FLICKER_RATIO),
                useStation && !mostlyRough ? LOG_ANGLE_RATIO_IF_DETERMINABLE : LOG_ANGLE_RATIO,
                ifCorrelated.apply(GROWTH),
                correlated ? LOG_WHITE : LOG_WHITE_IF_UNCORRELATED));
  }

  private NoiseMix mixAt(Trial trial) {
    return new NoiseMix(
        trial.hurst(),
        trial.fractional(),
        trial.fractional() * FLICKER_PER_FRACTIONAL * Math.exp(trial.logFlickerRatio()),
        Math.exp(usualLogRatio + trial.logAngleRatio()),
        trial.growth(),
        Math.exp(trial.logWhite()));
  }

  /** Returns each term's expected sum of squares under a mix. */
  private double[] expected(NoiseMix mix) {
    if (mix.hurst() != hurstOfForms) {
      hurstOfForms = mix.hurst();
      fractionalForms = forms(Correlation.fractional(hurstOfForms));
    }
    double[] usual = usualLevels(mix);
    double[] expected = new double[flickerForms.length / 2];
    for (int epoch = 0; epoch < 2; epoch++) {
      List<Exposure> moderated = mix.moderated(exposures.get(epoch));
      int at = 0;
      for (int i = 0; i < patches.size(); i++) {
        Variances parts = mix.variances(moderated.get(i), usual[epoch]);
        for (Term term : patches.get(i).terms()) {
          expected[at] +=
              parts.total() * term.white()[epoch]
                  + parts.fractional() * fractionalForms[2 * at + epoch]
                  + parts.flicker() * flickerForms[2 * at + epoch];
          at++;
        }
      }
    }
    return expected;
  }

  private double[] levels(NoiseMix mix, int epoch) {
    return exposures.get(epoch).stream().mapToDouble(mix::logLevel).toArray();
  }

  private double[] forms(Correlation correlation) {
    double[] forms = new double[perRate[0].length];
    for (int rate = 0; rate < correlation.terms(); rate++) {
      Columns.add(forms, correlation.weights()[rate], perRate[rate]);
    }
    return forms;
  }

  private static double[][] byRate(List<Evidence> patches) {
    double[][] byTerm =
        patches.stream()
            .flatMap(patch -> patch.terms().stream())
            .flatMap(term -> Arrays.stream(term.perRate()))
            .toArray(double[][]::new);
    double[][] byRate = new double[Correlation.GRID][byTerm.length];
    for (int term = 0; term < byTerm.length; term++) {
      for (int rate = 0; rate < byRate.length; rate++) {
        byRate[rate][term] = byTerm[term][rate];
      }
    }
    return byRate;
  }

  private double median(ToDoubleFunction<Exposure> value) {
    return Quantiles.median(
        patches.stream().flatMap(patch -> patch.exposures().stream()).mapToDouble(value).toArray());
  }
}
