package org.congruo.core.classify;

import java.util.Optional;
import java.util.SplittableRandom;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;

/**
 * A ground plane under scattered points, as under thin grass or under trees in sparse airborne
 * data. A heap or a wall has no such plane.
 *
 * @param ground the points on the plane
 */
record Undergrowth(int[] ground) {
  private static final int TRIALS = 40;

  /** Inlier threshold of the ground plane, as a share of the point spacing. */
  private static final double TOLERANCE_PER_SPACING = 0.1;

  /** Lower bound of the inlier threshold, as a share of the minimum vegetation depth. */
  private static final double TOLERANCE_PER_DEPTH = 0.2;

  /** Smallest share of the points that must lie on the ground plane. */
  private static final double MIN_GROUND = 0.35;

  /** Smallest share of the points that must lie above the ground plane, as vegetation cover. */
  private static final double MIN_COVER = 0.15;

  /**
   * Threshold that tells vegetation from a solid heap: in plan, vegetation points are mixed with
   * ground points. Among the points above the plane, the fraction whose nearest neighbour in plan
   * is a ground point must reach {@code MIN_MIXING * groundPoints / allPoints}.
   */
  private static final double MIN_MIXING = 0.6;

  /**
   * Threshold that tells vegetation from a second flat surface above the ground plane. The points
   * above the plane count as vegetation only if the interquartile range of their heights exceeds
   * this fraction of their median height.
   */
  private static final double MIN_SCATTER = 0.3;

  /** The cosine of 60 degrees. A steeper plane is a wall or ceiling, not ground. */
  private static final double MIN_NORMAL_Z = 0.5;

  /**
   * Searches a point group for a ground plane by RANSAC. The points above it must have a median
   * height over {@code minDepth}.
   */
  static Optional<Undergrowth> in(Neighbourhood group, double minDepth) {
    double tolerance =
        Math.max(TOLERANCE_PER_DEPTH * minDepth, TOLERANCE_PER_SPACING * group.spacing());
    if (!group.isThickerThan(Math.max(minDepth, 2 * tolerance)) || group.isLinear()) {
      return Optional.empty();
    }
    PointCloud local = group.local();
    int[] all = Ranking.range(0, local.size());
    int[] on = bestPlane(local, tolerance);
    if (on.length < MIN_GROUND * all.length || on.length > (1 - MIN_COVER) * all.length) {
      return Optional.empty();
    }
    PrincipalAxes plane = PrincipalAxes.of(local, on);
    // Orient the normal towards the vegetation. The local origin is the centroid of all points, so
    // it lies on the vegetation's side of the plane.
    Vector3 up = plane.normal().times(-Math.signum(plane.normal().dot(plane.centroid())));
    PointCloud over = local.inFrame(plane.centroid(), plane.along(), plane.across(), up, all);
    int[] ground = Ranking.where(all, i -> Math.abs(over.z()[i]) <= tolerance);
    int[] cover = Ranking.where(all, i -> over.z()[i] > 2 * tolerance);
    int behind = Ranking.where(all, i -> over.z()[i] < -2 * tolerance).length;
    if (cover.length < MIN_COVER * all.length || behind > 1) {
      return Optional.empty();
    }
    double[] heights = PointCloud.pick(over.z(), cover);
    int[] near = new int[1];
    int mixed = 0;
    for (int point : cover) {
      Neighbourhood.nearestInPlan(over, point, near);
      mixed += Math.abs(over.z()[near[0]]) <= tolerance ? 1 : 0;
    }
    double usual = Quantiles.median(heights);
    return usual > minDepth
            && Quantiles.of(heights, 0.75) - Quantiles.of(heights, 0.25) > MIN_SCATTER * usual
            && mixed >= MIN_MIXING * cover.length * ground.length / all.length
            && isLevel(group, up)
        ? Optional.of(new Undergrowth(PointCloud.pick(group.points, ground)))
        : Optional.empty();
  }

  /** Returns whether a direction in the group's frame is within 60 degrees of the zenith. */
  private static boolean isLevel(Neighbourhood group, Vector3 up) {
    PrincipalAxes frame = group.axes;
    return up.dot(new Vector3(frame.along().z(), frame.across().z(), frame.normal().z()))
        > MIN_NORMAL_Z;
  }

  private static int[] bestPlane(PointCloud local, double tolerance) {
    SplittableRandom random = new SplittableRandom(1);
    int[] all = Ranking.range(0, local.size());
    Span band = new Span(-tolerance, tolerance);
    int[] best = {};
    for (int trial = 0; trial < TRIALS && best.length <= (1 - MIN_COVER) * all.length; trial++) {
      Vector3 first = local.point(random.nextInt(all.length));
      Vector3 normal =
          local
              .point(random.nextInt(all.length))
              .minus(first)
              .cross(local.point(random.nextInt(all.length)).minus(first));
      int[] on =
          normal.length() > 0 ? band.inside(all, local.along(normal.unit(), first, all)) : best;
      best = on.length > best.length ? on : best;
    }
    return best;
  }
}
