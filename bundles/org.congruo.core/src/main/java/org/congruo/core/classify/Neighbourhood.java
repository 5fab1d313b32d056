package org.congruo.core.classify;

import java.util.Arrays;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.surface.PrincipalAxes;

/**
 * A few dozen neighbouring points, in coordinates along their principal axes.
 *
 * <p>The points' heights above their principal plane distinguish solid surfaces from vegetation.
 * Even a rough solid surface has about one height at each position. Vegetation has points at many
 * heights over the same position, so its points fill a layer that is deep compared with the point
 * spacing.
 */
final class Neighbourhood {
  static final int MAX_POINTS = 56;

  /** Largest thickness-to-width ratio of a flat surface. */
  static final double FLATNESS = 0.15;

  /** The depth of a layer of points is taken as this many standard deviations of their heights. */
  static final double DEPTH_PER_SIGMA = 3.5;

  private static final int MIN_POINTS = 16;

  /**
   * To estimate a layer's depth, each point's height is compared with this many nearest neighbours
   * in the principal plane.
   */
  private static final int NEIGHBOURS = 4;

  /**
   * Converts height differences to a layer depth in {@link #depth}. That method takes each point's
   * smallest height difference to its neighbours. In a slab filled evenly with points, the median
   * of these differences is this fraction of the slab's depth.
   */
  private static final double GAP_PER_DEPTH = 0.085;

  /** Minimum ratio of layer depth to point spacing in vegetation. Coarse rubble reaches about 1. */
  private static final double MIN_DEPTH_PER_SPACING = 1.5;

  /** Points whose width-to-length ratio is below this are a rod, a wire or one scan line. */
  private static final double LINEARITY = 0.3;

  /** Number of nearest neighbours over which {@link #disorder} is measured. */
  private static final int CLOSEST = 7;

  /** Least {@link #disorder} of dense vegetation. Random points give 0.4, and a surface 0. */
  private static final double MIN_DISORDER = 0.3;

  /** Least {@link #disorder} of twigs or sparse leaves; lower than that of dense vegetation. */
  private static final double JUMBLE_DISORDER = 0.2;

  /** Least thickness-to-width ratio of twigs, sparse leaves or coarse rubble. */
  private static final double JUMBLE_THICKNESS = 0.45;

  /**
   * Points with a larger standard deviation about their plane, in metres, do not count as flat,
   * however wide their extent.
   */
  private static final double MAX_SMOOTH = 0.02;

  /** The sine of 2 degrees: a flat surface that close to vertical is taken for a built wall. */
  private static final double PLUMB_NORMAL_Z = 0.035;

  /** About the cosine of 75 degrees: surfaces that slope more are labelled steep. */
  private static final double STEEP_NORMAL_Z = 0.25;

  final int[] points;
  final PrincipalAxes axes;
  private final PointCloud cloud;

  Neighbourhood(PointCloud cloud, int[] points) {
    this.cloud = cloud;
    this.points = points;
    axes = PrincipalAxes.of(cloud, points);
  }

  /** Returns the mean point spacing in the principal plane. */
  double spacing() {
    return Math.sqrt(12 * axes.length() * axes.width() / points.length);
  }

  boolean isLinear() {
    return axes.width() < LINEARITY * axes.length();
  }

  /** Returns whether there are enough points and their layer is thicker than {@code depth}. */
  boolean isThickerThan(double depth) {
    return points.length >= MIN_POINTS && DEPTH_PER_SIGMA * axes.thickness() > depth;
  }

  /** Returns whether the points fill a layer deeper than noise or rubble would. */
  boolean isPorous(double minDepth) {
    double needed = Math.max(minDepth, MIN_DEPTH_PER_SPACING * spacing());
    return isThickerThan(needed / 2)
        && !isLinear()
        && depth() > needed
        && disorder() > MIN_DISORDER;
  }

  /**
   * Returns whether the points could be thin vegetation. They must be disordered, and their layer
   * must have more than half the depth that {@link #isPorous} requires.
   */
  boolean isLayer(double minDepth) {
    return isThickerThan(minDepth)
        && depth() > Math.max(minDepth, MIN_DEPTH_PER_SPACING * spacing()) / 2
        && disorder() > JUMBLE_DISORDER;
  }

  /** Returns whether the points are neither flat as a whole nor locally smooth. */
  boolean isFuzzy() {
    return axes.thickness() > Math.min(MAX_SMOOTH, FLATNESS * axes.width())
        && disorder() > JUMBLE_DISORDER;
  }

  /** Returns whether the points are thick and disordered: twigs, sparse leaves or coarse rubble. */
  boolean isJumbled() {
    return axes.thickness() > JUMBLE_THICKNESS * axes.width() && disorder() > JUMBLE_DISORDER;
  }

  /**
   * Returns the median thickness-to-length ratio of small clusters of nearest neighbours. It is low
   * for pipes and scan lines, and high for leaves.
   */
  private double disorder() {
    PointCloud local = local();
    double[] ratios = new double[points.length / 2];
    for (int i = 0; i < ratios.length; i++) {
      PrincipalAxes near = PrincipalAxes.around(local, local.point(2 * i), CLOSEST);
      ratios[i] = near.thickness() / near.length();
    }
    return Quantiles.median(ratios);
  }

  /**
   * Returns the depth of the layer that the points fill, from height differences between close
   * neighbours. Relief, edges and double walls therefore do not increase it.
   */
  double depth() {
    PointCloud local = local();
    double[] gaps = new double[points.length];
    int[] near = new int[NEIGHBOURS];
    for (int i = 0; i < gaps.length; i++) {
      nearestInPlan(local, i, near);
      gaps[i] = Double.POSITIVE_INFINITY;
      for (int other : near) {
        gaps[i] = Math.min(gaps[i], Math.abs(local.z()[other] - local.z()[i]));
      }
    }
    return Quantiles.median(gaps) / GAP_PER_DEPTH;
  }

  /** Returns the label of the points, assuming a solid surface. */
  Label shape() {
    boolean flat = axes.thickness() < FLATNESS * axes.width() && !isLinear();
    double level =
        isLinear() ? Math.hypot(axes.along().x(), axes.along().y()) : Math.abs(axes.normal().z());
    if (level < STEEP_NORMAL_Z) {
      return flat && level < PLUMB_NORMAL_Z ? Label.PLUMB : Label.STEEP;
    }
    return flat ? Label.FLAT : Label.ROUGH;
  }

  PointCloud local() {
    return cloud.inFrame(axes.centroid(), axes.along(), axes.across(), axes.normal(), points);
  }

  /** Fills an array with a point's nearest neighbours in x and y, the nearest first. */
  static void nearestInPlan(PointCloud local, int point, int[] near) {
    double[] x = local.x();
    double[] y = local.y();
    double[] squares = new double[near.length];
    Arrays.fill(squares, Double.POSITIVE_INFINITY);
    for (int i = 0; i < x.length; i++) {
      double square = (x[i] - x[point]) * (x[i] - x[point]) + (y[i] - y[point]) * (y[i] - y[point]);
      int rank = near.length - 1;
      if (square < squares[rank] && i != point) {
        for (; rank > 0 && squares[rank - 1] > square; rank--) {
          squares[rank] = squares[rank - 1];
          near[rank] = near[rank - 1];
        }
        squares[rank] = square;
        near[rank] = i;
      }
    }
  }
}
