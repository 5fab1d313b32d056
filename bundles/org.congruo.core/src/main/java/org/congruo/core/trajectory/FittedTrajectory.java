package org.congruo.core.trajectory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.CollocationSettings;
import org.congruo.core.InterpolationMethod;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.TrendKind;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.trajectory.collocation.Collocation;
import org.congruo.core.trajectory.collocation.LocalVariance;
import org.congruo.core.trajectory.collocation.ModelledAxes;
import org.congruo.core.trajectory.collocation.Series;
import org.congruo.core.trajectory.collocation.Trend;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * A track in metres, modelled as trend, signal and noise on each axis, for prediction at any time.
 */
public final class FittedTrajectory {
  private static final int MAX_OSCILLATIONS = 4;

  /** Minimum size of a drift that is kept in the trend, in sigmas. */
  private static final double SIGNIFICANT_DRIFT = 3;

  /**
   * The estimated white noise may explain only part of the variance stated in the file. If it
   * explains less than this share, the remaining variance is treated as a slowly varying error.
   */
  private static final double MIN_WHITE_SHARE = 0.8;

  /**
   * In a gap longer than this many median time steps, the local variance factor may not fall below
   * 1.
   */
  private static final double LONG_GAP = 3;

  private final Vector3 origin;
  private final double usualStep;
  private final Timeline timeline;
  private final List<Trend> trends;
  private final ModelledAxes axes;
  private final List<Collocation> collocations;
  private final boolean stated;

  /**
   * For each axis, the {@link LocalVariance} factor at each epoch. Empty if the user gave the
   * signal or noise sigma.
   */
  private final List<double[]> localVariance;

  /** A position with the standard deviation of each coordinate's error. */
  public record Position(Vector3 place, Vector3 sigma) {}

  private FittedTrajectory(
      Vector3 origin, List<Trend> trends, ModelledAxes axes, boolean stated, boolean adapts) {
    this.origin = origin;
    this.trends = trends;
    this.axes = axes;
    this.stated = stated;
    timeline = new Timeline(axes.series().get(0).times());
    usualStep = timeline.usualStep();
    collocations =
        IntStream.range(0, 3)
            .mapToObj(k -> new Collocation(series(k), axes.models().get(k)))
            .toList();
    localVariance =
        adapts
            ? collocations.stream().map(axis -> LocalVariance.of(axis.innovations())).toList()
            : List.of();
  }

  /** Fits a track of three or more epochs. */
  public static FittedTrajectory of(
      Track track, CollocationSettings settings, Workers workers, Progress progress) {
    Timeline timeline = track.timeline();
    double[] times = timeline.times();
    Vector3 origin = track.fixes().get(times.length / 2).position();
    List<double[]> values =
        IntStream.range(0, 3)
            .mapToObj(
                k -> Arrays.stream(track.axis(k)).map(value -> value - origin.get(k)).toArray())
            .toList();
    List<Double> circle = List.of();
    if (settings.trend() == TrendKind.CIRCLE || settings.trend() == TrendKind.AUTO) {
      CircleMotion motion = CircleMotion.of(times, values.get(0), values.get(1));
      if (settings.trend() == TrendKind.CIRCLE && !motion.fits()) {
        throw new BadInputException(
            Message.of(
                track.name() + " does not go round a circle at a steady speed. Use ",
                Setting.TREND,
                " auto."));
      }
      circle = motion.fits() ? List.of(motion.frequency()) : circle;
    }
    Trend level = new Trend(timeline.span(), settings.trend() != TrendKind.CONSTANT, circle);
    List<Trend> trends =
        new ArrayList<>(
            List.of(level, level, new Trend(timeline.span(), level.drifts(), List.of())));
    boolean stated =
        settings.noiseSigma() == null
            && IntStream.range(0, 3).allMatch(k -> track.sigmas(k) != null);
    IntFunction<Series> seriesOf =
        k ->
            Series.of(
                times, values.get(k), stated ? track.sigmas(k) : null, trends.get(k).design(times));
    Stages stages = new Stages(progress);
    Progress modelling = stages.add(4);
    Progress filtering = stages.add(1);
    ModelledAxes axes =
        ModelledAxes.ofPlatform(
            IntStream.range(0, 3).mapToObj(seriesOf).toList(), settings, workers, modelling);
    for (int round = 1;
        round < MAX_OSCILLATIONS && !circle.isEmpty() && addOscillations(trends, axes);
        round++) {
      axes =
          ModelledAxes.ofPlatform(
              IntStream.range(0, 3).mapToObj(seriesOf).toList(),
              settings,
              workers,
              Stages.weightless(filtering));
    }
    filtering.step("Filtering", 0);
    boolean adapts = settings.signalSigma() == null && settings.noiseSigma() == null;
    FittedTrajectory fitted = new FittedTrajectory(origin, trends, axes, stated, adapts);
    boolean drifts =
        fitted.collocations.stream()
            .anyMatch(
                axis ->
                    level.drifts()
                        && Math.abs(axis.coefficients()[1])
                            > SIGNIFICANT_DRIFT * axis.coefficientSigma(1));
    return settings.trend() != TrendKind.AUTO || !circle.isEmpty() || drifts
        ? fitted
        : new FittedTrajectory(
            origin,
            Collections.nCopies(3, new Trend(timeline.span(), false, List.of())),
            axes,
            stated,
            adapts);
  }

  private static boolean addOscillations(List<Trend> trends, ModelledAxes axes) {
    List<Trend> before = List.copyOf(trends);
    for (int k = 0; k < 3; k++) {
      trends.set(
          k,
          trends
              .get(k)
              .withPeakOf(axes.series().get(k), axes.models().get(k))
              .orElse(trends.get(k)));
    }
    return !before.equals(trends);
  }

  public Position at(double time, InterpolationMethod method) {
    double[] place = new double[3];
    double[] sigma = new double[3];
    for (int k = 0; k < 3; k++) {
      Collocation.Estimate estimate = estimate(k, time, method);
      place[k] = estimate.value();
      sigma[k] = Math.sqrt(estimate.variance() + slowVariance(k, time));
    }
    return new Position(origin.plus(Vector3.of(place)), Vector3.of(sigma));
  }

  /** Predicts one axis, relative to the origin. The variance excludes slowly varying errors. */
  Collocation.Estimate estimate(int axis, double time, InterpolationMethod method) {
    Collocation.Estimate steady =
        collocations
            .get(axis)
            .at(time, trends.get(axis).at(time), method == InterpolationMethod.KALMAN);
    Collocation.Estimate best =
        new Collocation.Estimate(steady.value(), varianceFactorAt(axis, time) * steady.variance());
    if (method != InterpolationMethod.LINEAR) {
      return best;
    }
    // Error variance of linear interpolation = collocation variance + (linear value - collocation
    // value)^2. This holds because collocation is the optimal predictor, so its error is
    // uncorrelated with the difference between the two values.
    double value = timeline.interpolate(i -> axes.series().get(axis).values()[i], time);
    return new Collocation.Estimate(value, best.variance() + Math.pow(value - best.value(), 2));
  }

  /** Returns the local variance factor; at least 1 in a long gap, whose motion is unobserved. */
  double varianceFactorAt(int axis, double time) {
    if (localVariance.isEmpty()) {
      return 1;
    }
    double factor = timeline.interpolate(i -> localVariance.get(axis)[i], time);
    return timeline.gapAt(time) > LONG_GAP * usualStep ? Math.max(1, factor) : factor;
  }

  /** Returns the same model, restricted to the given epochs. */
  FittedTrajectory restrictedTo(int[] epochs) {
    return new FittedTrajectory(
        origin,
        trends,
        new ModelledAxes(
            axes.series().stream().map(axis -> axis.select(epochs)).toList(),
            axes.models(),
            axes.converged()),
        stated,
        !localVariance.isEmpty());
  }

  /**
   * Returns the variance of slowly varying position errors. It is taken from the sigmas stated in
   * the file, because such errors look like real motion in the positions.
   */
  private double slowVariance(int axis, double time) {
    return slowShare(axis) == 0
        ? 0
        : slowShare(axis) * timeline.interpolate(i -> axes.series().get(axis).weights()[i], time);
  }

  /** Returns the share of the stated variance that is not white, and so does not average out. */
  private double slowShare(int axis) {
    double white = Math.pow(axes.models().get(axis).noise(), 2);
    return stated && white < MIN_WHITE_SHARE ? 1 - white : 0;
  }

  /** Returns whether the epochs are weighted by the standard deviations in their file. */
  public boolean usesStatedSigmas() {
    return stated;
  }

  /**
   * Returns one coordinate's time series with the design matrix of its trend. The values are
   * relative to {@link #origin}.
   */
  public Series series(int axis) {
    return axes.series().get(axis).withDesign(trends.get(axis).design(timeline.times()));
  }

  /** Returns an epoch's residual: observed minus predicted by collocation. */
  public Vector3 residual(int epoch) {
    return Vector3.of(
        IntStream.range(0, 3)
            .mapToDouble(
                k ->
                    axes.series().get(k).values()[epoch]
                        - estimate(k, timeline.times()[epoch], InterpolationMethod.COLLOCATION)
                            .value())
            .toArray());
  }

  /** Returns the position of the middle epoch. */
  public Vector3 origin() {
    return origin;
  }

  public ModelledAxes axes() {
    return axes;
  }

  public Trend trend(int axis) {
    return trends.get(axis);
  }

  public Timeline timeline() {
    return timeline;
  }
}
