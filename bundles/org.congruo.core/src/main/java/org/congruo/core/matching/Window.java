package org.congruo.core.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;

/**
 * A window of reference points, and the later cloud in which they are matched.
 *
 * @param points in random order, so that any prefix covers the window
 * @param spacing the radius of a typical point's neighbourhood
 * @param thickness the median standard deviation of the points about their local planes
 */
record Window(
    OrientedCloud reference,
    int[] points,
    Vector3 centre,
    double size,
    double spacing,
    double thickness,
    OrientedCloud later) {
  /** Minimum cosine (46 degrees) between the normals of corresponding points. */
  private static final double MIN_NORMAL_COSINE = 0.7;

  private static final int OWN_PROBES = 120;

  /**
   * Lower bound of {@link #ownMisfit}. Noise that is correlated along scan lines would otherwise
   * make it too small.
   */
  private static final double MIN_OWN_MISFIT = 0.4;

  /**
   * Offset for finding later points that surround a position, in neighbourhood radii. The later
   * surface is interpolated between those points. Each new point is sought at this offset from the
   * position, on the side opposite the points already found.
   */
  private static final double OPPOSITE = 0.4;

  /**
   * A correspondence between a reference point and the later surface. The later normal is oriented
   * like the reference's.
   *
   * @param shares the interpolation weights of the later points
   */
  record Pair(
      int reference,
      int[] later,
      double[] shares,
      Vector3 normal,
      Vector3 laterNormal,
      Vector3 meanNormal,
      double residual,
      double variance) {}

  static Window of(
      OrientedCloud reference, int[] points, Vector3 centre, double size, OrientedCloud later) {
    SplittableRandom random = new SplittableRandom(1);
    return new Window(
        reference,
        PointCloud.pick(points, Ranking.ascending(random.doubles(points.length).toArray())),
        centre,
        size,
        Quantiles.median(Arrays.stream(points).mapToDouble(reference::radius).toArray()),
        Quantiles.median(Arrays.stream(points).mapToDouble(reference::thickness).toArray()),
        later);
  }

  /**
   * Pairs the first {@code count} points with their nearest later point, or with three surrounding
   * ones if {@code finely}. Points without later coverage are skipped.
   */
  List<Pair> pairs(SmallMotion motion, int count, boolean finely) {
    List<Pair> pairs = new ArrayList<>();
    UnaryOperator<Vector3> move = motion.applying();
    for (int k = 0; k < Math.min(count, points.length); k++) {
      int point = points[k];
      Vector3 place = move.apply(reference.smoothed(point));
      int partner = nearest(place);
      if (sees(partner, place) && isAlike(point, partner)) {
        Vector3 raw = move.apply(reference.point(point));
        pairs.add(
            finely
                ? surrounded(point, partner, place, raw, -1)
                : pair(point, new int[] {partner}, new double[] {1}, raw));
      }
    }
    return pairs;
  }

  /**
   * Pairs a point with the later surface interpolated between three points around it, other than
   * {@code barred}. On scan lines and rasters the nearest points all lie to one side, which would
   * bias the shift.
   */
  private Pair surrounded(int point, int first, Vector3 place, Vector3 raw, int barred) {
    Vector3 normal = later.normal(first);
    Vector3 foot = place.plus(normal.times(normal.dot(later.smoothed(first).minus(place))));
    IntFunction<Vector3> aside =
        partner -> normal.cross(later.smoothed(partner).minus(foot).cross(normal));
    int[] partners = {first, first, first};
    double[] shares = {1, 0, 0};
    Vector3 left = aside.apply(first);
    for (int k = 1; k < 3 && left.length() > 1e-9; k++) {
      int other =
          later
              .index()
              .nearestWithin(
                  foot.minus(left.unit().times(OPPOSITE * later.radius(first))),
                  later.radius(first));
      if (other >= 0 && other != barred && isAlike(point, other)) {
        Vector3 towards = aside.apply(other).minus(left);
        double share =
            Math.max(0, Math.min(1, -left.dot(towards) / (towards.dot(towards) + 1e-30)));
        shares = Columns.times(1 - share, shares);
        shares[k] = share;
        partners[k] = other;
        left = left.plus(towards.times(share));
      }
    }
    double[] areas = new double[3];
    Arrays.setAll(
        areas,
        k ->
            aside
                .apply(partners[(k + 1) % 3])
                .cross(aside.apply(partners[(k + 2) % 3]))
                .dot(normal));
    double whole = areas[0] + areas[1] + areas[2];
    return pair(
        point,
        partners,
        areas[0] * whole > 0 && areas[1] * whole > 0 && areas[2] * whole > 0
            ? Columns.times(1 / whole, areas)
            : shares,
        raw);
  }

  private boolean isAlike(int point, int partner) {
    return Math.abs(reference.normal(point).dot(later.normal(partner))) > MIN_NORMAL_COSINE;
  }

  /**
   * Returns the typical leave-one-out residual of the reference points, in sigmas. Each point is
   * compared with the surface interpolated from its neighbours. The result is near 1 if the points'
   * scatter is noise, and lower if the scatter is fine relief.
   */
  double ownMisfit() {
    Window itself = new Window(reference, points, centre, size, spacing, thickness, reference);
    double[] sizes =
        Arrays.stream(points)
            .limit(OWN_PROBES)
            .mapToObj(
                point ->
                    itself.surrounded(
                        point,
                        reference.index().nearest(reference.smoothed(point), 2)[1],
                        reference.smoothed(point),
                        reference.point(point),
                        point))
            .mapToDouble(pair -> Math.abs(pair.residual()) / Math.sqrt(pair.variance()))
            .filter(Double::isFinite)
            .toArray();
    return sizes.length == 0
        ? 1
        : Math.max(
            MIN_OWN_MISFIT,
            Math.min(1, Quantiles.median(sizes) / Quantiles.MEDIAN_ABSOLUTE_NORMAL));
  }

  /**
   * Returns the Cauchy cost of each of the first {@code count} points, or NaN without later
   * coverage. This robust cost can rank even poor fits.
   */
  double[] costs(SmallMotion motion, int count, double slack) {
    double[] costs = new double[Math.min(count, points.length)];
    UnaryOperator<Vector3> move = motion.applying();
    for (int k = 0; k < costs.length; k++) {
      int point = points[k];
      Vector3 place = move.apply(reference.smoothed(point));
      int partner = nearest(place);
      if (sees(partner, place)) {
        double apart = later.normal(partner).dot(later.smoothed(partner).minus(place));
        costs[k] =
            Math.log(
                1
                    + apart
                        * apart
                        / (square(Math.max(thickness, reference.thickness(point)))
                            + slack * slack));
      } else {
        costs[k] = Double.NaN;
      }
    }
    return costs;
  }

  /** Returns the mean cost plus the share of unmatched points; infinity if most are unmatched. */
  static double cost(double[] costs) {
    double sum = 0;
    int seen = 0;
    for (double cost : costs) {
      sum += Double.isNaN(cost) ? 0 : cost;
      seen += Double.isNaN(cost) ? 0 : 1;
    }
    return 2 * seen < costs.length
        ? Double.POSITIVE_INFINITY
        : sum / seen + 1 - (double) seen / costs.length;
  }

  private int nearest(Vector3 place) {
    return later.index().nearestWithin(place, Math.max(size / 4, 2 * spacing));
  }

  /**
   * Returns whether the later scan covers a position: its nearest later point must lie above or
   * below it, not off to the side.
   */
  private boolean sees(int partner, Vector3 place) {
    return partner >= 0
        && later.smoothed(partner).minus(place).cross(later.normal(partner)).length()
            < later.radius(partner);
  }

  /**
   * Creates a pair whose residual is measured along the mean of both normals, so that curvature
   * cancels (Rusinkiewicz 2019, A symmetric objective function for ICP).
   */
  private Pair pair(int point, int[] partners, double[] shares, Vector3 place) {
    Vector3 normal = reference.normal(point);
    Vector3 laterNormal = Vector3.ZERO;
    double residual = 0;
    for (int k = 0; k < partners.length; k++) {
      Vector3 other =
          later.normal(partners[k]).times(Math.copySign(1, later.normal(partners[k]).dot(normal)));
      laterNormal = laterNormal.plus(other.times(shares[k]));
      residual += shares[k] * normal.plus(other).unit().dot(later.point(partners[k]).minus(place));
    }
    return new Pair(
        point,
        partners,
        shares,
        normal,
        laterNormal.unit(),
        normal.plus(laterNormal).unit(),
        residual,
        Math.max(
            2 * thickness * thickness,
            square(reference.thickness(point)) + square(later.thickness(partners[0]))));
  }

  private static double square(double value) {
    return value * value;
  }
}
