package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.surface.RobustSurface;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.VoxelPoints;

/**
 * Divides the points of one voxel into facets by sequential RANSAC: the best-supported surface is
 * taken out, then the next, until only clutter is left.
 */
final class PlaneSegmentation {
  private static final int MAX_PLANES = 4;

  /**
   * A plane normally needs {@link Prism#CONVINCING_POINTS} inliers. In a sparse voxel, fewer
   * inliers suffice if they make up at least this share of the voxel's points.
   */
  private static final double MIN_INLIER_SHARE = 0.7;

  /** Number of points sampled for a facet's mean direction to its stations. */
  private static final int SIGHTED_POINTS = 8;

  private final VoxelPoints voxel;
  private final PointCloud cloud;
  private final RobustSurface fitter;

  private PlaneSegmentation(VoxelPoints voxel) {
    this.voxel = voxel;
    cloud = voxel.cloud();
    fitter = ColumnSurface.fitter(voxel);
  }

  /**
   * Returns the planes in the order found, then one shapeless facet for any remaining points. A
   * plane is marked smooth if its own points determine its normal, and otherwise rough.
   */
  static List<Facet> of(VoxelPoints voxel) {
    return new PlaneSegmentation(voxel).facets();
  }

  private List<Facet> facets() {
    List<Facet> facets = new ArrayList<>();
    int[] rest = Ranking.range(0, cloud.size());
    double least = Math.min(Prism.CONVINCING_POINTS, MIN_INLIER_SHARE * rest.length);
    while (facets.size() < MAX_PLANES && rest.length >= Math.max(least, ColumnSurface.MIN_POINTS)) {
      int[] sample = ColumnSurface.sample(rest);
      ColumnSurface surface = ColumnSurface.of(voxel, fitter.find(sample, sample));
      if (surface.flaw() != null || surface.points().length < least) {
        break;
      }
      Span band = bandOf(surface.plane(), surface.points());
      int[] beyond =
          surface.points().length == sample.length
              ? new int[0]
              : outside(surface.plane(), band, rest);
      boolean certain =
          surface.points().length >= Prism.CONVINCING_POINTS
              ? !ScanCone.isCone(voxel.epoch(), surface.points(), surface.plane())
              : surface.fixesItsNormal(voxel);
      facets.add(
          facet(
              surface.plane(),
              surface.points(),
              rest.length - beyond.length,
              certain ? Prism.Kind.SMOOTH : Prism.Kind.ROUGH));
      rest = beyond;
      least = Prism.CONVINCING_POINTS;
    }
    if (rest.length > 0) {
      int[] sample = ColumnSurface.sample(rest);
      facets.add(facet(PrincipalAxes.of(cloud, sample), sample, rest.length, Prism.Kind.SHAPELESS));
    }
    return facets;
  }

  private Facet facet(PrincipalAxes plane, int[] sample, int size, Prism.Kind kind) {
    return new Facet(
        voxel.runs().get(0).voxel(),
        plane,
        plane.normal(),
        bandOf(plane, sample),
        size,
        kind,
        Axis.leadingIn(plane.normal()),
        sightOf(sample));
  }

  private Span bandOf(PrincipalAxes plane, int[] sample) {
    return ColumnSurface.band(
        Span.of(cloud.along(plane.normal(), plane.centroid(), sample)), voxel.epoch());
  }

  private int[] outside(PrincipalAxes plane, Span band, int[] points) {
    return band.outside(points, cloud.along(plane.normal(), plane.centroid(), points));
  }

  private Vector3 sightOf(int[] sample) {
    Vector3 sight = Vector3.ZERO;
    int count = voxel.epoch().knowsStation() ? Math.min(SIGHTED_POINTS, sample.length) : 0;
    for (int i = 0; i < count; i++) {
      int point = sample[(2 * i + 1) * sample.length / (2 * count)];
      Vector3 beam = voxel.epoch().stationOf(point).minus(cloud.point(point));
      sight = sight.plus(beam.times(1 / (count * Math.max(beam.length(), Double.MIN_NORMAL))));
    }
    return sight;
  }
}
