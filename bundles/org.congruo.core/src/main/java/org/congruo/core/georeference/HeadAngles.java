package org.congruo.core.georeference;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.numeric.Ranking;

/**
 * The unwrapped angle of a scanner's head over time: counter-clockwise, in radians.
 *
 * @param bothFaces whether the angles came from points on both sides of the head, and so are
 *     ambiguous by half a turn
 */
public record HeadAngles(Timeline timeline, double[] angles, boolean bothFaces) {
  /** Minimum cosine of a beam's elevation; steeper beams say little about the head angle. */
  private static final double MIN_ELEVATION_COSINE = 0.2;

  /**
   * A gap between readings counts as a pause only if it exceeds the scan's duration divided by this
   * number.
   */
  private static final int PAUSE_ONE_IN = 50;

  /** A gap between readings counts as a pause only if it exceeds this many median time steps. */
  private static final int PAUSE_STEPS = 5;

  /**
   * Threshold for detecting a two-face scan, which has points on both sides of the scanner's head.
   * A scan counts as two-face if the mean of cos(beam azimuth - head angle) is below this value in
   * magnitude.
   */
  private static final double MIN_ONE_FACE_COSINE = 0.9;

  public double at(double time) {
    return timeline.interpolate(i -> angles[i], time);
  }

  /** Builds the angles from readings in any order, which may wrap at a full turn. */
  public static HeadAngles ofReadings(double[] times, double[] radians) {
    return unwrapped(times, radians, 2 * Math.PI);
  }

  /**
   * Derives the angles from points in the scanner's frame, with times converted by {@code clock}.
   * At head angle 0 the beam runs along +x.
   */
  public static HeadAngles ofPoints(PointCloud points, DoubleUnaryOperator clock) {
    double[] times = Arrays.stream(Objects.requireNonNull(points.time())).map(clock).toArray();
    int[] level =
        IntStream.range(0, points.size())
            .filter(
                i ->
                    Double.isFinite(times[i])
                        && Math.hypot(points.x()[i], points.y()[i])
                            > MIN_ELEVATION_COSINE * points.point(i).length())
            .toArray();
    if (level.length < 2) {
      throw new BadInputException(
          Message.of(
              "The scan's points do not show how its head turned. Give ", Setting.PROFILES, "."));
    }
    double[] azimuths =
        Arrays.stream(level).mapToDouble(i -> Math.atan2(points.y()[i], points.x()[i])).toArray();
    HeadAngles line =
        unwrapped(Arrays.stream(level).mapToDouble(i -> times[i]).toArray(), azimuths, Math.PI);
    double ahead =
        IntStream.range(0, level.length)
            .mapToDouble(k -> Math.cos(azimuths[k] - line.at(times[level[k]])))
            .average()
            .orElseThrow();
    boolean bothFaces = Math.abs(ahead) < MIN_ONE_FACE_COSINE;
    boolean reversed = bothFaces ? Math.cos(line.angles[0]) < 0 : ahead < 0;
    return new HeadAngles(
        line.timeline,
        Arrays.stream(line.angles).map(angle -> reversed ? angle + Math.PI : angle).toArray(),
        bothFaces);
  }

  /**
   * Unwraps the angles. Across a long gap in the readings, as where the beam met open sky, the head
   * is assumed to keep its speed.
   */
  private static HeadAngles unwrapped(double[] times, double[] radians, double period) {
    int[] all = Ranking.ascending(times);
    int[] order =
        IntStream.range(0, all.length)
            .filter(k -> k == 0 || times[all[k]] > times[all[k - 1]])
            .map(k -> all[k])
            .toArray();
    Timeline timeline = new Timeline(Arrays.stream(order).mapToDouble(i -> times[i]).toArray());
    double[] steps = timeline.steps();
    IntToDoubleFunction turn = k -> radians[order[k + 1]] - radians[order[k]];
    double pause =
        steps.length == 0
            ? 0
            : Math.max(PAUSE_STEPS * timeline.usualStep(), timeline.span().length() / PAUSE_ONE_IN);
    int[] brief = IntStream.range(0, steps.length).filter(k -> steps[k] <= pause).toArray();
    double speed =
        Arrays.stream(brief)
                .mapToDouble(k -> Math.IEEEremainder(turn.applyAsDouble(k), period))
                .sum()
            / Arrays.stream(brief).mapToDouble(k -> steps[k]).sum();
    double[] angles = new double[order.length];
    Arrays.setAll(
        angles,
        k ->
            k == 0
                ? radians[order[0]]
                : angles[k - 1]
                    + speed * steps[k - 1]
                    + Math.IEEEremainder(turn.applyAsDouble(k - 1) - speed * steps[k - 1], period));
    return new HeadAngles(timeline, angles, false);
  }
}
