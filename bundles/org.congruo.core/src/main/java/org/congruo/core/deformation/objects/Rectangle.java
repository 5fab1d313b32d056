package org.congruo.core.deformation.objects;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Face;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;

/**
 * A rectangle in plan around some points.
 *
 * @param along the unit direction of its first side; the second runs to the left of it
 * @param first the extent along the first side, from the origin
 */
record Rectangle(Vector3 origin, Vector3 along, Span first, Span second) {
  private static final int SAMPLE = 1500;

  /**
   * Share of the points that may lie outside each side of the rectangle, to allow for noise and
   * mixed pixels.
   */
  private static final double OUTLIERS = 0.004;

  /**
   * Fits the orientation that minimises the points' distances to the sides. Minimum area would be
   * ambiguous when only two faces of a box are seen.
   */
  static Rectangle around(PointCloud points) {
    PointCloud some = points.select(Sampling.scattered(points.size(), SAMPLE));
    double best = 0;
    double reach = Math.PI / 4;
    for (int steps : new int[] {22, 8, 8}) {
      double middle = best;
      double step = reach / steps;
      best =
          IntStream.rangeClosed(-steps, steps)
              .mapToObj(i -> middle + i * step)
              .map(angle -> Map.entry(angle, at(angle, some).distanceTo(some)))
              .min(Map.Entry.comparingByValue())
              .orElseThrow()
              .getKey();
      reach = step;
    }
    return at(best, some);
  }

  /** Returns the same rectangle with its frame turned 90 degrees to the left. */
  Rectangle turned() {
    return new Rectangle(
        origin, Vector3.UP.cross(along), second, new Span(-first.to(), -first.from()));
  }

  /** Returns the point at coordinates u and v of the rectangle's frame, at the given height. */
  Vector3 place(double u, double v, double height) {
    Vector3 level = origin.plus(along.times(u)).plus(Vector3.UP.cross(along).times(v));
    return new Vector3(level.x(), level.y(), height);
  }

  Rectangle widened(double alongFirst, double alongSecond) {
    return new Rectangle(origin, along, first.widened(alongFirst), second.widened(alongSecond));
  }

  double length() {
    return Math.max(first.length(), second.length());
  }

  double width() {
    return Math.min(first.length(), second.length());
  }

  Face at(double height) {
    return new Face(
        List.of(
            place(first.from(), second.from(), height), place(first.to(), second.from(), height),
            place(first.to(), second.to(), height), place(first.from(), second.to(), height)));
  }

  private static Rectangle at(double angle, PointCloud points) {
    Vector3 along = new Vector3(Math.cos(angle), Math.sin(angle), 0);
    PointCloud local = inFrame(points, along);
    return new Rectangle(points.point(0), along, extent(local.x()), extent(local.y()));
  }

  private static PointCloud inFrame(PointCloud points, Vector3 along) {
    return points.inFrame(
        points.point(0),
        along,
        Vector3.UP.cross(along),
        Vector3.UP,
        Ranking.range(0, points.size()));
  }

  private static Span extent(double[] values) {
    return new Span(Quantiles.of(values, OUTLIERS), Quantiles.of(values, 1 - OUTLIERS));
  }

  /** Returns the sum of the points' distances from the nearest side. */
  private double distanceTo(PointCloud points) {
    PointCloud local = inFrame(points, along);
    double sum = 0;
    for (int i = 0; i < local.size(); i++) {
      sum +=
          Math.abs(
              Math.min(
                  first.length() / 2 - Math.abs(local.x()[i] - first.centre()),
                  second.length() / 2 - Math.abs(local.y()[i] - second.centre())));
    }
    return sum;
  }
}
