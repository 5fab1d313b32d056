package org.congruo.core.trajectory.collocation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.CollocationSettings;
import org.congruo.core.CovarianceKind;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.numeric.Minimum;
import org.congruo.core.numeric.Minimum.Unknown;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.surface.RobustSurface;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a series' covariance parameters, except those fixed by the settings.
 *
 * <p>There are two methods: maximum likelihood, and a fit to the correlogram. The correlogram fit
 * follows Harmening, Paffenholz and Alkhatib, section 3.2.
 */
final class CovarianceSearch {
  /** Maximum number of epochs used; longer series are sampled. */
  private static final int MAX_EPOCHS = 12_000;

  /** Number of contiguous stretches sampled from a long series, to preserve its correlation. */
  private static final int STRETCHES = 40;

  private final CollocationSettings settings;
  private final Series series;
  private final double step;
  private final double span;
  private final double spread;
  private final double jitter;
  private final double usualSigma;

  record Fit(SeriesModel model, double deviance, boolean converged) {}

  /** Prepares the search. The series' values should be residuals from an approximate trend. */
  CovarianceSearch(Series whole, CollocationSettings settings) {
    this.settings = settings;
    series = whole.select(Sampling.stretches(whole.size(), MAX_EPOCHS, STRETCHES));
    Timeline timeline = new Timeline(series.times());
    step = timeline.usualStep();
    span = timeline.span().length();
    double[] y = series.values();
    spread =
        RobustSurface.MIN_SIGMA + 1.5 * Quantiles.median(Arrays.stream(y).map(Math::abs).toArray());
    double[] bends =
        IntStream.range(Math.min(3, y.length - 1), y.length)
            .mapToDouble(i -> i < 3 ? y[i] : y[i] - 3 * y[i - 1] + 3 * y[i - 2] - y[i - 3])
            .map(Math::abs)
            .toArray();
    jitter = RobustSurface.MIN_SIGMA + Quantiles.median(bends) / 3;
    usualSigma = Math.sqrt(Quantiles.median(series.weights()));
  }

  /**
   * Returns the maximum-likelihood model among the allowed covariance functions. With {@code
   * gated}, large innovations are down-weighted, for robustness to GNSS outliers.
   */
  Fit byLikelihood(boolean gated) {
    double[] surprises = new double[series.size()];
    ToDoubleFunction<SeriesModel> deviance =
        gated
            ? model -> model.gatedDeviance(series, true, surprises)
            : model -> model.deviance(series);
    return kinds()
        .map(kind -> minimise(start(kind, deviance), deviance))
        .min(Comparator.comparingDouble(Fit::deviance))
        .orElseThrow();
  }

  /** Refines a model by maximum likelihood, keeping its type of covariance function. */
  Fit refine(SeriesModel start) {
    return minimise(start, model -> model.deviance(series));
  }

  /** Fits the significant lags of a correlogram. The nugget at lag 0 is the white noise. */
  Fit byCorrelogram(Correlogram empirical) {
    CovarianceKind kind =
        settings.covariance() == CovarianceKind.AUTO
            ? CovarianceKind.EXPONENTIAL
            : settings.covariance();
    int lags = empirical.lastSignificant();
    Minimum best =
        Minimum.of(
            p ->
                IntStream.rangeClosed(1, Math.max(1, lags))
                    .mapToDouble(
                        lag ->
                            Math.pow(
                                p[0]
                                        * new Signal(kind, 1, Math.exp(p[1]))
                                            .correlation(lag * empirical.step())
                                    - empirical.values()[lag],
                                2))
                    .sum(),
            List.of(
                new Unknown(0.5, 0, 1),
                logarithm(
                    settings.correlationTime(),
                    Math.max(1, lags / 2.0) * empirical.step(),
                    step / 2,
                    10 * span)),
            1e-5);
    double share = lags == 0 ? 0 : best.point()[0];
    DoubleUnaryOperator sigmaOf =
        part -> Math.max(RobustSurface.MIN_SIGMA, Math.sqrt(part * empirical.covariance()));
    Signal signal =
        new Signal(
            kind,
            Objects.requireNonNullElse(settings.signalSigma(), sigmaOf.applyAsDouble(share)),
            Math.exp(best.point()[1]));
    return new Fit(
        new SeriesModel(
            signal,
            Objects.requireNonNullElse(
                settings.noiseSigma(), sigmaOf.applyAsDouble(1 - share) / usualSigma)),
        best.value(),
        best.converged());
  }

  private Stream<CovarianceKind> kinds() {
    return settings.covariance() == CovarianceKind.AUTO
        ? Stream.of(CovarianceKind.EXPONENTIAL, CovarianceKind.MATERN32, CovarianceKind.MATERN52)
        : Stream.of(settings.covariance());
  }

  /**
   * Finds starting values by a scan over the correlation time, along which the likelihood may be
   * multimodal.
   */
  private SeriesModel start(CovarianceKind kind, ToDoubleFunction<SeriesModel> deviance) {
    record Tried(SeriesModel model, double deviance) {}
    return DoubleStream.iterate(step, time -> time <= 3 * span, time -> 3 * time)
        .mapToObj(
            time ->
                new SeriesModel(
                    new Signal(
                        kind,
                        Objects.requireNonNullElse(settings.signalSigma(), spread),
                        Objects.requireNonNullElse(settings.correlationTime(), time)),
                    Objects.requireNonNullElse(settings.noiseSigma(), jitter / usualSigma)))
        .distinct()
        .map(model -> new Tried(model, deviance.applyAsDouble(model)))
        .min(Comparator.comparingDouble(Tried::deviance))
        .orElseThrow()
        .model();
  }

  private Fit minimise(SeriesModel start, ToDoubleFunction<SeriesModel> deviance) {
    if (settings.fixesAllNumbers()) {
      return new Fit(start, deviance.applyAsDouble(start), true);
    }
    Signal signal = start.signal();
    // Use the ratio sigma / correlationTime^(order - 1/2) as the unknown, instead of sigma. The
    // data determine this ratio far better than sigma or the correlation time alone.
    double power = settings.signalSigma() == null ? signal.order() - 0.5 : 0;
    Function<double[], SeriesModel> modelAt =
        p ->
            new SeriesModel(
                new Signal(
                    signal.kind(),
                    signal.sigma() * Math.exp(p[0] + power * p[1]),
                    signal.correlationTime() * Math.exp(p[1])),
                start.noise() * Math.exp(p[2]));
    Minimum best =
        Minimum.of(
            p -> deviance.applyAsDouble(modelAt.apply(p)),
            List.of(
                change(settings.signalSigma(), -6, 6),
                change(
                    settings.correlationTime(),
                    Math.max(-4, Math.log(step / 3 / signal.correlationTime())),
                    Math.min(4, Math.log(5 * span / signal.correlationTime()))),
                change(
                    settings.noiseSigma(),
                    Math.max(
                        -6,
                        Math.min(
                            0, Math.log(RobustSurface.MIN_SIGMA / usualSigma / start.noise()))),
                    5)),
            1e-3);
    return new Fit(modelAt.apply(best.point()), best.value(), best.converged());
  }

  private static Unknown change(@Nullable Double given, double least, double most) {
    return given != null ? Unknown.fixed(0) : new Unknown(0, least, most);
  }

  private static Unknown logarithm(
      @Nullable Double given, double start, double least, double most) {
    return given != null
        ? Unknown.fixed(Math.log(given))
        : new Unknown(Math.log(start), Math.log(least), Math.log(most));
  }
}
