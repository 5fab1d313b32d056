package org.congruo.core.deformation.patching;

import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Reason;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.surface.RobustSurface;
import org.congruo.core.voxel.VoxelPoints;
import org.jspecify.annotations.Nullable;

/**
 * The points of one surface inside a column, with their plane.
 *
 * @param flaw why the points cannot be tested; null if they can
 */
public record ColumnSurface(int[] points, PrincipalAxes plane, @Nullable Reason flaw) {
  /** Minimum number of points for a plane and an estimate of their scatter. */
  public static final int MIN_POINTS = 6;

  /** Points in a strip narrower than this share of a cell count as a line, not a plane. */
  public static final double MIN_WIDTH = 0.1;

  /** Points count as a surface only if their width is at least this many times their thickness. */
  static final double MIN_FLATNESS = 3;

  private static final int SAMPLE = 256;

  /** Fits one or more points, and judges whether they form a surface. */
  public static ColumnSurface of(VoxelPoints index, int[] points) {
    return of(index.cloud(), points, MIN_WIDTH * index.cell());
  }

  public static ColumnSurface of(PointCloud cloud, int[] points, double leastWidth) {
    PrincipalAxes plane = PrincipalAxes.of(cloud, points);
    return new ColumnSurface(points, plane, flawOf(cloud, points, plane, leastWidth));
  }

  /** Returns an even subsample, large enough to estimate the shape. */
  static int[] sample(int[] points) {
    return PointCloud.pick(points, Sampling.scattered(points.length, SAMPLE));
  }

  static RobustSurface fitter(VoxelPoints voxels) {
    return new RobustSurface(
        voxels.cloud(), MIN_WIDTH * voxels.cell(), voxels.epoch().resolution());
  }

  /** Returns the inliers of the best-supported smooth surface among the points. */
  public static int[] inliers(VoxelPoints voxels, int[] points) {
    return points.length < MIN_POINTS ? points : fitter(voxels).find(points, points);
  }

  /**
   * Returns the height range in which points count as inliers of a surface. It is {@code sampled},
   * the height range of a sample of the surface's points, widened to allow for noise.
   */
  static Span band(Span sampled, Epoch epoch) {
    return sampled.widened(
        Math.max(sampled.length() / 2, Math.max(epoch.resolution(), RobustSurface.MIN_SIGMA)));
  }

  /** Returns whether the points alone determine a reliable normal. */
  boolean fixesItsNormal(VoxelPoints voxels) {
    return flaw == null
        && plane.width() >= MIN_WIDTH * voxels.cell()
        && !ScanCone.isCone(voxels.epoch(), points, plane);
  }

  public Vector3 normal() {
    return plane.normal();
  }

  /** Returns the absolute cosine of the angle between this surface's normal and another. */
  public double parallelism(Vector3 otherNormal) {
    return Math.abs(normal().dot(otherNormal));
  }

  private static @Nullable Reason flawOf(
      PointCloud cloud, int[] points, PrincipalAxes plane, double leastWidth) {
    int count = points.length;
    if (count < MIN_POINTS) {
      return Reason.TOO_FEW_POINTS;
    }
    // Measure the width between quantiles, so that a few stray points beside a scan line do not
    // make it a plane.
    double[] across = cloud.along(plane.across(), plane.centroid(), RobustSurface.sample(points));
    if (isNarrow(across, leastWidth)) {
      return Reason.SINGLE_LINE;
    }
    double thickness = plane.thickness() * Math.sqrt(count / (count - 3.0));
    return plane.width() < MIN_FLATNESS * thickness ? Reason.NOT_PLANAR : null;
  }

  private static boolean isNarrow(double[] across, double leastWidth) {
    int spare = Math.max(1, across.length / 10);
    int left = 0;
    int right = 0;
    for (double offset : across) {
      left += offset < -leastWidth / 2 ? 1 : 0;
      right += offset > leastWidth / 2 ? 1 : 0;
    }
    // Check the counts first: they decide most cases without computing the quantiles.
    return Math.min(left, right) <= spare
        && Quantiles.select(across, across.length, across.length - 1 - spare)
                - Quantiles.select(across, across.length, spare)
            < leastWidth;
  }
}
