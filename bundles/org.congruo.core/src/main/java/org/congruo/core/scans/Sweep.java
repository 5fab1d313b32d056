package org.congruo.core.scans;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Quantiles;

/** Detects from the points' times whether a scanner without a trajectory moved. */
final class Sweep {
  /** Minimum horizontal extent of a moving scanner's path, in metres. */
  private static final double MIN_TRAVEL = 20;

  /** Minimum horizontal spread (sigma) of a moving scanner's scan lines, in metres. */
  private static final double MIN_LINE_SPREAD = 0.5;

  /** Minimum speed of a moving scanner, in metres per second. */
  private static final double MIN_SPEED = 1;

  /** Number of time slices over which the speed is measured. */
  private static final int STRIDE = 3;

  /** A time slice is ignored if it has fewer points than this share of the median slice. */
  private static final double MIN_SHARE = 0.25;

  /** A scan line in plan, with its unit normal. */
  private record Line(Vector3 middle, Vector3 normal, double length) {
    static Line of(Visit slice) {
      double[] sums = slice.scatter();
      double angle = Math.atan2(2 * sums[1], sums[0] - sums[3]) / 2;
      Vector3 along = new Vector3(Math.cos(angle), Math.sin(angle), 0);
      return new Line(
          new Vector3(slice.centre().x(), slice.centre().y(), 0),
          along.cross(Vector3.UP),
          Math.sqrt(slice.squaresAlong(along) / slice.count()));
    }
  }

  private Sweep() {}

  /**
   * Returns whether the scanner moved while scanning. Seen from above, a moving scanner's scan
   * lines are parallel, whereas a static scanner's lines meet at the station. A scan with only
   * vertical lines on a single wall is taken as static.
   */
  static boolean travels(List<Visit> slices) {
    double usual = Quantiles.median(slices.stream().mapToDouble(Visit::count).toArray());
    List<Visit> full =
        slices.stream().filter(slice -> slice.count() >= Math.max(10, MIN_SHARE * usual)).toList();
    if (full.size() <= STRIDE) {
      return false;
    }
    List<Line> lines = full.stream().map(Line::of).toList();
    double[] speeds = new double[full.size() - STRIDE];
    Arrays.setAll(
        speeds,
        i ->
            lines.get(i + STRIDE).middle().minus(lines.get(i).middle()).length()
                / (full.get(i + STRIDE).time() - full.get(i).time()));
    return Quantiles.of(speeds, 0.75) > MIN_SPEED
        && Bounds.of(lines.stream().map(Line::middle).toList()).size().length() > MIN_TRAVEL
        && median(lines, Line::length) > MIN_LINE_SPREAD
        && !meet(lines);
  }

  /** Returns whether the lines fit a common intersection clearly better than a common direction. */
  private static boolean meet(List<Line> lines) {
    Vector3 origin = lines.get(0).middle();
    double xx = 0;
    double xy = 0;
    double yy = 0;
    Vector3 right = Vector3.ZERO;
    for (Line line : lines) {
      Vector3 normal = line.normal();
      xx += normal.x() * normal.x();
      xy += normal.x() * normal.y();
      yy += normal.y() * normal.y();
      right = right.plus(normal.times(normal.dot(line.middle().minus(origin))));
    }
    double determinant = xx * yy - xy * xy;
    Vector3 station =
        origin.plus(
            new Vector3(yy * right.x() - xy * right.y(), xx * right.y() - xy * right.x(), 0)
                .times(1 / determinant));
    double angle = Math.atan2(2 * xy, xx - yy) / 2;
    Vector3 common = new Vector3(-Math.sin(angle), Math.cos(angle), 0);
    return determinant > 0
        && median(lines, line -> Math.abs(line.normal().dot(station.minus(line.middle()).unit())))
            < median(lines, line -> Math.abs(line.normal().dot(common))) / 2;
  }

  private static double median(List<Line> lines, ToDoubleFunction<Line> value) {
    return Quantiles.median(lines.stream().mapToDouble(value).toArray());
  }
}
