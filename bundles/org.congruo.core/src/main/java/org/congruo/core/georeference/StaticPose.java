package org.congruo.core.georeference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.CollocationSettings;
import org.congruo.core.CovarianceKind;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.trajectory.Track;
import org.congruo.core.trajectory.collocation.ModelledAxes;
import org.congruo.core.trajectory.collocation.Series;
import org.congruo.core.trajectory.collocation.TrendSums;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;

/**
 * The station and heading of a static scanner, adjusted to its antennas' time-correlated GNSS
 * positions. The original GNSS epochs are used, since interpolated positions would not be
 * independent observations.
 *
 * @param heading of the scanner's x axis, counter-clockwise from east, in radians
 * @param covariance of east, north, up and the heading
 * @param radiusRatio the observed radius of the antennas' circular tracks, divided by the radius
 *     that the mount gives
 * @param combinations the modelled residuals of the antennas' mean position, then those of the
 *     differences between antennas
 */
public record StaticPose(
    Vector3 station,
    double heading,
    SimpleMatrix covariance,
    double radiusRatio,
    List<ModelledAxes> combinations) {
  private static final int MIN_EPOCHS = 20;
  private static final int UNKNOWNS = 4;

  /** Probability that data snooping removes any epoch of an outlier-free setup. */
  private static final double SNOOPING_ALPHA = 0.05;

  /**
   * Maximum condition number of the scaled normal equations; above it the azimuth is reported as
   * not determinable.
   */
  private static final double MAX_CONDITION = 1e9;

  /**
   * A time series of either the antennas' mean position or the difference between antenna
   * positions. The series is modelled as {@code level * station + R(heading) * arm}, where R is the
   * rotation by the heading and arm is the lever arm. {@code level} is 1 for the mean and 0 for a
   * difference.
   */
  private record Combination(
      double[] times, List<Vector3> observed, double level, List<Vector3> arms, Track weighted) {}

  /**
   * Estimates station and heading from the antennas' tracks. These must be in a local level frame
   * in metres, and use the same clock as the head angles.
   */
  public static StaticPose adjust(
      List<Track> tracks,
      Mount.Static mount,
      HeadAngles head,
      CollocationSettings given,
      Workers workers,
      Progress progress) {
    // Default to the exponential covariance: a smoother one would understate the azimuth's sigma.
    CollocationSettings settings =
        given.covariance() == CovarianceKind.AUTO
            ? given.withModel(given.trend(), CovarianceKind.EXPONENTIAL)
            : given;
    List<Combination> combinations = combine(tracks, mount, head);
    List<ModelledAxes> models = new ArrayList<>();
    for (Combination one : combinations) {
      double share = 1.0 / combinations.size();
      Progress part = Stages.item(progress, models.size(), combinations.size());
      Stages stages = new Stages(part);
      Progress estimating = stages.add(9);
      Progress snooping = stages.add(1);
      ModelledAxes axes =
          ModelledAxes.estimate(
              IntStream.range(0, 3).mapToObj(axis -> free(one, axis, settings)).toList(),
              settings,
              workers,
              estimating);
      models.add(settings.robust() ? axes.snooped(SNOOPING_ALPHA * share, snooping) : axes);
    }
    // First solve a linear model for the station, cos(heading) and sin(heading). The solution gives
    // starting values, and a scale factor for checking the lever arms.
    TrendSums linear =
        sums(
            combinations,
            models,
            5,
            (one, axis, i) ->
                new double[] {
                  one.observed.get(i).get(axis) - (axis == 2 ? one.arms.get(i).z() : 0),
                  level(one, axis, 0),
                  level(one, axis, 1),
                  level(one, axis, 2),
                  axis == 2 ? 0 : one.arms.get(i).get(axis),
                  Vector3.UP.cross(one.arms.get(i)).get(axis)
                });
    double[] start = linear.coefficients();
    SimpleMatrix scale = linear.normals().diag().elementPower(-0.5).diag();
    SimpleMatrix scaled = scale.mult(linear.normals()).mult(scale);
    if (scaled.hasUncountable() || scaled.conditionP2() > MAX_CONDITION) {
      throw new BadInputException(
          Message.of(
              "The azimuth is not determinable: an antenna must sit off the scanner's axis and turn with its head, or there must be two. Check the mount and ",
              Setting.PROFILES,
              "."));
    }
    Vector3 station = Vector3.of(start);
    double heading = Math.atan2(start[4], start[3]);
    TrendSums sums = linear;
    for (int iteration = 0; iteration < 4; iteration++) {
      Rotation turn = Rotation.about(Vector3.UP, heading);
      Vector3 known = station;
      sums =
          sums(
              combinations,
              models,
              UNKNOWNS,
              (one, axis, i) ->
                  new double[] {
                    residual(one, i, known, turn).get(axis),
                    level(one, axis, 0),
                    level(one, axis, 1),
                    level(one, axis, 2),
                    Vector3.UP.cross(turn.apply(one.arms.get(i))).get(axis)
                  });
      station = station.plus(Vector3.of(sums.coefficients()));
      heading += sums.coefficients()[3];
    }
    return new StaticPose(
        station,
        heading,
        sums.covariance(),
        Math.hypot(start[3], start[4]),
        residuals(combinations, models, station, heading));
  }

  /**
   * Returns the azimuth of the scanner's x axis, clockwise from north, from 0 up to 360 degrees.
   */
  public double azimuthDeg() {
    return (Math.IEEEremainder(90 - Math.toDegrees(heading), 360) + 360) % 360;
  }

  public double azimuthSigmaDeg() {
    return Math.toDegrees(Math.sqrt(covariance.get(3, 3)));
  }

  /**
   * Combines the antennas into their mean and differences, at their common epochs. Adjacent
   * antennas share most of their error, while these combinations are nearly uncorrelated.
   */
  private static List<Combination> combine(
      List<Track> tracks, Mount.Static mount, HeadAngles head) {
    List<Map<Long, Fix>> byTime =
        tracks.stream()
            .map(
                track ->
                    track.fixes().stream()
                        .collect(
                            Collectors.toMap(StaticPose::millisecond, fix -> fix, (a, b) -> a)))
            .toList();
    Span turning = head.timeline().span();
    Track first = tracks.get(0);
    Track common =
        first.with(
            first.fixes().stream()
                .filter(
                    fix ->
                        turning.contains(fix.time())
                            && byTime.stream().allMatch(map -> map.containsKey(millisecond(fix))))
                .toList(),
            false);
    if (common.fixes().size() < MIN_EPOCHS) {
      throw new BadInputException(
          Message.of(
              "Only "
                  + common.fixes().size()
                  + " GNSS epochs fall into the time when the head's angle is known"
                  + (tracks.size() > 1 ? " and are common to all antennas" : "")
                  + ", and "
                  + MIN_EPOCHS
                  + " are needed. Check the clocks, or give ",
              Setting.TIME_OFFSET,
              "."));
    }
    List<Combination> combinations = new ArrayList<>();
    for (int k = 0; k < tracks.size(); k++) {
      int contrast = k;
      IntToDoubleFunction weight =
          antenna ->
              contrast == 0
                  ? 1.0 / tracks.size()
                  : antenna < contrast ? -1.0 / contrast : antenna == contrast ? 1 : 0;
      Function<IntFunction<Vector3>, Vector3> mix =
          value ->
              IntStream.range(0, tracks.size())
                  .mapToObj(a -> value.apply(a).times(weight.applyAsDouble(a)))
                  .reduce(Vector3.ZERO, Vector3::plus);
      Vector3 arm = mix.apply(mount.antennas()::get);
      combinations.add(
          new Combination(
              common.timeline().times(),
              common.fixes().stream()
                  .map(
                      fix ->
                          mix.apply(
                              a ->
                                  Objects.requireNonNull(byTime.get(a).get(millisecond(fix)))
                                      .position()))
                  .toList(),
              k == 0 ? 1 : 0,
              common.fixes().stream()
                  .map(
                      fix ->
                          mount
                              .tilt()
                              .apply(Rotation.about(Vector3.UP, head.at(fix.time())).apply(arm)))
                  .toList(),
              common));
    }
    return combinations;
  }

  /**
   * Returns the time series of one coordinate, with a trend model in which the lever arm's scale
   * and heading are unknown.
   */
  private static Series free(Combination one, int axis, CollocationSettings settings) {
    List<double[]> design =
        new ArrayList<>(List.of(one.arms.stream().mapToDouble(arm -> 1).toArray()));
    for (int k = 0; k < 2 && axis < 2; k++) {
      int component = k;
      design.add(one.arms.stream().mapToDouble(arm -> arm.get(component)).toArray());
    }
    double[] values =
        IntStream.range(0, one.times.length)
            .mapToDouble(i -> one.observed.get(i).get(axis) - (axis == 2 ? one.arms.get(i).z() : 0))
            .toArray();
    return Series.of(
        one.times,
        values,
        settings.noiseSigma() == null ? one.weighted.sigmas(axis) : null,
        design.toArray(double[][]::new));
  }

  /**
   * Builds one observation equation: the observed value for an epoch and axis, followed by its row
   * of the design matrix.
   */
  private interface Row {
    double[] of(Combination one, int axis, int epoch);
  }

  private static TrendSums sums(
      List<Combination> combinations, List<ModelledAxes> models, int unknowns, Row row) {
    TrendSums sums = new TrendSums(unknowns);
    for (int k = 0; k < combinations.size(); k++) {
      Combination one = combinations.get(k);
      for (int axis = 0; axis < 3; axis++) {
        int coordinate = axis;
        double[][] columns =
            new SimpleMatrix(
                    IntStream.range(0, one.times.length)
                        .mapToObj(i -> row.of(one, coordinate, i))
                        .toArray(double[][]::new))
                .transpose()
                .toArray2();
        Series series =
            models
                .get(k)
                .series()
                .get(axis)
                .withValues(columns[0])
                .withDesign(Arrays.copyOfRange(columns, 1, columns.length));
        sums.add(models.get(k).models().get(axis).normalEquations(series));
      }
    }
    return sums;
  }

  private static List<ModelledAxes> residuals(
      List<Combination> combinations, List<ModelledAxes> models, Vector3 station, double heading) {
    Rotation turn = Rotation.about(Vector3.UP, heading);
    List<ModelledAxes> residuals = new ArrayList<>();
    for (ModelledAxes axes : models) {
      Combination one = combinations.get(residuals.size());
      IntFunction<Series> series =
          axis ->
              axes.series()
                  .get(axis)
                  .withValues(
                      IntStream.range(0, one.times.length)
                          .mapToDouble(i -> residual(one, i, station, turn).get(axis))
                          .toArray());
      residuals.add(
          new ModelledAxes(
              IntStream.range(0, 3).mapToObj(series).toList(), axes.models(), axes.converged()));
    }
    return residuals;
  }

  private static Vector3 residual(Combination one, int epoch, Vector3 station, Rotation turn) {
    return one.observed
        .get(epoch)
        .minus(station.times(one.level))
        .minus(turn.apply(one.arms.get(epoch)));
  }

  private static double level(Combination one, int axis, int unknown) {
    return axis == unknown ? one.level : 0;
  }

  private static long millisecond(Fix fix) {
    return Math.round(1000 * fix.time());
  }
}
