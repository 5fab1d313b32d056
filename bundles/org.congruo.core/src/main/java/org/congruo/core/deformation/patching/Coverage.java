package org.congruo.core.deformation.patching;

import java.util.stream.IntStream;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.surface.PatchGrid;
import org.congruo.core.voxel.Axis;

/** Distinguishes a surface that continues under clutter from one that ends at a step or edge. */
public final class Coverage {
  /**
   * Average number of points per grid bin to aim for; about 2% of the bins are then empty by
   * chance.
   */
  private static final int POINTS_PER_BIN = 4;

  /**
   * Threshold for deciding that a surface ends inside a column. The surface ends there if at least
   * this share of the points off the surface lie in grid bins that the surface does not reach.
   */
  private static final double MAX_UNCOVERED_SHARE = 0.25;

  private static final int MAX_BINS_PER_SIDE = 8;

  private Coverage() {}

  /**
   * Returns whether the surface extends over the same area as all the column's points, viewed along
   * the axis.
   */
  public static boolean isWhole(PointCloud cloud, Axis axis, int[] surface, int[] all) {
    int side =
        (int)
            Math.max(
                2, Math.min(MAX_BINS_PER_SIDE, Math.sqrt(1.0 * surface.length / POINTS_PER_BIN)));
    int least = Math.max(2, all.length / (side * side) / 3);
    if (all.length - surface.length < least) {
      return true;
    }
    double[][] columns = {cloud.x(), cloud.y(), cloud.z()};
    double[] us = PointCloud.pick(columns[axis.uIndex], all);
    double[] vs = PointCloud.pick(columns[axis.vIndex], all);
    PatchGrid bins = new PatchGrid(Span.of(us), Span.of(vs), side, side);
    int[] filled = bins.tally(us, vs);
    int[] covered =
        bins.tally(
            PointCloud.pick(columns[axis.uIndex], surface),
            PointCloud.pick(columns[axis.vIndex], surface));
    int beside = IntStream.range(0, bins.count()).map(i -> covered[i] == 0 ? filled[i] : 0).sum();
    return beside < Math.max(least, MAX_UNCOVERED_SHARE * (all.length - surface.length));
  }
}
