package org.congruo.core.deformation.measure;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.patching.ColumnSurface;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.voxel.VoxelBox;

/**
 * Checks a large distance against points from beyond the patch's borders. On pillars and edges, a
 * poor normal or an occlusion can produce a false distance. The distance is rejected if the later
 * surface still passes through the patch's reference points.
 */
final class Persistence {

  /** Number of the patch's reference points at which the later surface is checked. */
  private static final int PROBES = 16;

  private static final int NEIGHBOURS = 16;

  /**
   * A distance can be rejected only if later points surround at least this fraction of the checked
   * reference points.
   */
  private static final double MIN_SURROUNDED_SHARE = 0.8;

  /**
   * A distance is rejected if the two epochs nearly coincide at the checked points. They do if the
   * mean gap between the epochs is less than this fraction of the distance.
   */
  private static final double MAX_REMAINING_SHARE = 1 / 3.0;

  private Persistence() {}

  static boolean refutes(double distance, PatchColumn column, VoxelStore later) {
    Prism prism = column.prism();
    int[] own = column.before().within(prism.slab());
    List<VoxelBox> box = List.of(prism.column().box(prism.bottom() - 1, prism.top() + 1, 1));
    PointCloud around = later.load(box).cloud();
    if (own.length == 0 || around.size() < Squares.MIN_POINTS) {
      return false;
    }
    // Reject the distance if the later points form only a line: a single scan line at the edge of a
    // surface may already lie on the face around the corner.
    if (prism.kind() != Prism.Kind.SCAN_LINE
        && PrincipalAxes.of(around, Ranking.range(0, around.size())).width()
            < ColumnSurface.MIN_WIDTH * later.cell()) {
      return true;
    }
    PointCloud before = column.facets().reference().load(box).cloud();
    if (Math.min(before.size(), around.size()) < NEIGHBOURS) {
      return false;
    }
    int[] probes = PointCloud.pick(own, Sampling.scattered(own.length, PROBES));
    double sum = 0;
    int among = 0;
    for (int i = 0;
        i < probes.length && i - among <= (1 - MIN_SURROUNDED_SHARE) * probes.length;
        i++) {
      Vector3 probe = column.before().voxels().cloud().point(probes[i]);
      PrincipalAxes plane = PrincipalAxes.around(around, probe, NEIGHBOURS);
      if (surrounds(plane, probe)) {
        // Fit planes in both epochs, so that the surface's curvature cancels.
        Vector3 gap =
            toPlane(plane, probe)
                .minus(toPlane(PrincipalAxes.around(before, probe, NEIGHBOURS), probe));
        sum += gap.length() * Math.signum(gap.dot(prism.normal()));
        among++;
      }
    }
    return among >= MIN_SURROUNDED_SHARE * probes.length
        && Math.abs(sum) / among < MAX_REMAINING_SHARE * Math.abs(distance);
  }

  /**
   * Returns whether a point lies within two standard deviations of the centroid of the plane's
   * points, which is the radius of a uniformly filled disc.
   */
  private static boolean surrounds(PrincipalAxes plane, Vector3 place) {
    Vector3 offset = place.minus(plane.centroid());
    return Math.hypot(
            offset.dot(plane.along()) / plane.length(), offset.dot(plane.across()) / plane.width())
        < 2;
  }

  private static Vector3 toPlane(PrincipalAxes plane, Vector3 place) {
    return plane.normal().times(plane.centroid().minus(place).dot(plane.normal()));
  }
}
