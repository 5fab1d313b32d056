package org.congruo.core.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.numeric.Minimum;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.trajectory.collocation.Series;
import org.congruo.core.trajectory.collocation.Trend;

/**
 * The motion of an antenna on a circle at constant speed, as on a scanner's rotating head.
 *
 * @param frequency the angular speed, in radians per second
 * @param fits whether the circle explains nearly all of the antenna's horizontal motion
 */
record CircleMotion(double frequency, boolean fits) {
  private static final int MAX_EPOCHS = 4000;

  /**
   * A track counts as circular if its median residuals in east and north add up to less than this
   * share of the radius.
   */
  private static final double MAX_RELATIVE_RESIDUAL = 0.1;

  /** Minimum number of epochs; fewer fit a circle by chance. */
  private static final int MIN_EPOCHS = 20;

  static CircleMotion of(double[] allTimes, double[] allEast, double[] allNorth) {
    int count = Math.min(MAX_EPOCHS, allTimes.length);

    Vector3 centre = centre(allEast, allNorth);
    double[] angles = new double[allTimes.length];
    Arrays.setAll(angles, i -> Math.atan2(allNorth[i] - centre.y(), allEast[i] - centre.x()));
    int[] picked =
        IntStream.range(0, count).map(i -> (int) ((long) i * allTimes.length / count)).toArray();
    UnaryOperator<double[]> pick =
        column -> Arrays.stream(picked).mapToDouble(i -> column[i]).toArray();
    double[] times = pick.apply(allTimes);
    List<double[]> axes = List.of(pick.apply(allEast), pick.apply(allNorth));
    Span span = new Timeline(allTimes).span();
    ToDoubleFunction<double[]> miss =
        p ->
            axes.stream()
                .mapToDouble(
                    axis ->
                        meanSize(
                            Series.of(
                                    times,
                                    axis,
                                    null,
                                    new Trend(span, true, List.of(p[0])).design(times))
                                .detrended()))
                .sum();
    double rough = Math.abs(speed(allTimes, angles));
    double reach = Math.min(0.5 * rough, 3 / span.length()) + 1e-12;
    double frequency =
        Minimum.of(miss, List.of(new Minimum.Unknown(rough, rough - reach, rough + reach)), 1e-5)
            .point()[0];
    double radius =
        Quantiles.median(
            IntStream.range(0, count)
                .mapToDouble(
                    i -> Math.hypot(axes.get(0)[i] - centre.x(), axes.get(1)[i] - centre.y()))
                .toArray());
    Trend circle = new Trend(span, true, List.of(frequency));
    double left =
        axes.stream()
            .mapToDouble(
                axis ->
                    Quantiles.median(
                        Arrays.stream(
                                Series.of(times, axis, null, circle.design(times)).detrended())
                            .map(Math::abs)
                            .toArray()))
            .sum();
    return new CircleMotion(
        frequency,
        frequency * span.length() > 2
            && left < MAX_RELATIVE_RESIDUAL * radius
            && count >= MIN_EPOCHS);
  }

  /**
   * Returns the median angular speed in radians per second, refined over ever longer lags so that
   * no whole turn is missed.
   */
  private static double speed(double[] times, double[] angles) {
    double speed = 0;
    for (int lag = 1; lag < times.length / 2; lag *= 4) {
      int step = lag;
      double known = speed;
      speed +=
          Quantiles.median(
              IntStream.range(step, times.length)
                  .mapToDouble(
                      i ->
                          Math.IEEEremainder(
                                  angles[i]
                                      - angles[i - step]
                                      - known * (times[i] - times[i - step]),
                                  2 * Math.PI)
                              / (times[i] - times[i - step]))
                  .toArray());
    }
    return speed;
  }

  /** Returns the centre of the algebraic circle fit, which regresses x^2 + y^2 on x and y. */
  private static Vector3 centre(double[] east, double[] north) {
    double[] ones = new double[east.length];
    Arrays.fill(ones, 1);
    double[] squares =
        IntStream.range(0, east.length)
            .mapToDouble(i -> (east[i] * east[i] + north[i] * north[i]) / 2)
            .toArray();
    double[] coefficients =
        Series.of(east, squares, null, new double[][] {east, north, ones}).roughCoefficients();
    return new Vector3(coefficients[0], coefficients[1], 0);
  }

  private static double meanSize(double[] values) {
    return Arrays.stream(values).map(Math::abs).average().orElse(0);
  }
}
