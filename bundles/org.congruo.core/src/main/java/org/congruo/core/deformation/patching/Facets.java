package org.congruo.core.deformation.patching;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelPoints;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/** The facets of the reference epoch, used to assign points of any epoch to surfaces. */
public final class Facets {
  /** Width of the narrowest face that gets a patch, in cells. */
  static final double NARROWEST = 1 / 8.0;

  /**
   * A point is excluded if the cosine between the patch's normal and the direction to the point's
   * station is below this value. Such a point was scanned from behind the patch, and therefore lies
   * on the wall's other face.
   */
  private static final double MIN_VIEW_COSINE = -0.1;

  /**
   * Points within this margin, in cells, of a face at an angle to the patch are excluded, so that
   * they stay excluded after a small movement.
   */
  private static final double EDGE_MARGIN = 0.01;

  /**
   * Points are excluded from a patch if they lie close to another, parallel surface. The margin
   * around that surface is this share of the distance between the surface and the patch.
   */
  private static final double LAYER_MARGIN = 0.1;

  /**
   * Another surface with at least this share of the patch's point count is taken to occlude
   * everything beyond it.
   */
  private static final double OCCLUDING_SHARE = 0.2;

  private final VoxelStore reference;
  private final List<List<Facet>> byVoxel;

  /**
   * The points of one epoch that may belong to a patch.
   *
   * @param heights the points' signed distances from the patch's plane
   */
  public record Candidates(VoxelPoints voxels, int[] points, double[] heights) {
    public int[] within(Span wanted) {
      return wanted.inside(points, heights);
    }

    Candidates keeping(int[] places) {
      return places.length == points.length
          ? this
          : new Candidates(
              voxels, PointCloud.pick(points, places), PointCloud.pick(heights, places));
    }
  }

  public Facets(VoxelStore reference, Workers workers, Progress progress) {
    this.reference = reference;
    int count = reference.table().size();
    Stages stages = new Stages(progress);
    Progress segmenting = stages.add(4);
    Progress orienting = stages.add(1);
    BroadNormals normals =
        new BroadNormals(
            reference,
            workers.map(
                count,
                voxel -> PlaneSegmentation.of(reference.load(voxel)),
                PatchLayout.STAGE,
                segmenting));
    byVoxel = workers.map(count, normals::orient, PatchLayout.STAGE, orienting);
  }

  public VoxelStore reference() {
    return reference;
  }

  List<Facet> in(int voxel) {
    return voxel < 0 ? List.of() : byVoxel.get(voxel);
  }

  /** Returns the facets of a voxel. A point that fits several belongs to the first. */
  public List<Facet> in(Voxel voxel) {
    return in(reference.table().find(voxel));
  }

  /** Returns the reference's points on a smooth patch, without clutter. */
  public PatchPoints surfaceOf(Prism prism) {
    Candidates found =
        candidates(prism, reference.load(List.of(prism.box(1))), Double.POSITIVE_INFINITY, false);
    return prism.reduce(
        found.voxels(), ColumnSurface.inliers(found.voxels(), found.within(prism.slab())));
  }

  /**
   * Selects a patch's candidate points from voxels of its column. Excludes points on another
   * reference surface, or occluded by one that is still present.
   *
   * @param reach the search distance from the patch, in metres
   * @param sided whether to exclude points scanned from behind the patch
   */
  public Candidates candidates(Prism prism, VoxelPoints voxels, double reach, boolean sided) {
    PointCloud cloud = voxels.cloud();
    int[] points = prism.footprint().clip(cloud, Ranking.range(0, cloud.size()));
    points = sided ? seenFromFront(voxels.epoch(), points, prism) : points;
    double[] heights = cloud.along(prism.normal(), prism.centre(), points);
    Span open = prism.relief().widened(reach);
    double occluding = Math.max(3, OCCLUDING_SHARE * Math.min(prism.size(), points.length));
    int first = 0;
    for (VoxelPoints.Run run : voxels.runs()) {
      int found = Arrays.binarySearch(points, run.to());
      int end = found < 0 ? -found - 1 : found;
      for (Facet other : in(run.voxel())) {
        if (!prism.holds(other)) {
          double[] gaps =
              cloud.along(other.normal(), other.centroid(), Arrays.copyOfRange(points, first, end));
          if (other.crosses(prism.normal())) {
            take(gaps, other.band().widened(EDGE_MARGIN * voxels.cell()), heights, first, null);
          } else {
            double apart = prism.heightOf(other.centroid());
            Span band = other.band().widened(LAYER_MARGIN * Math.abs(apart));
            if (take(gaps, band, heights, first, prism.slab()) >= occluding) {
              open = before(apart, open, prism.slab());
            }
          }
        }
      }
      first = end;
    }
    return new Candidates(voxels, points, heights)
        .keeping(open.inside(Ranking.range(0, points.length), heights));
  }

  private static Span before(double obstacle, Span open, Span slab) {
    return new Span(
        obstacle < slab.from() ? Math.max(open.from(), obstacle) : open.from(),
        obstacle > slab.to() ? Math.min(open.to(), obstacle) : open.to());
  }

  /**
   * Excludes points that lie on another surface, by setting their {@code heights} to NaN. Returns
   * the number of points excluded.
   *
   * @param gaps each point's signed distance from the other surface
   * @param band the range of those distances in which a point is excluded
   * @param spared a range of heights in which points are never excluded; may be null
   */
  private static int take(
      double[] gaps, Span band, double[] heights, int first, @Nullable Span spared) {
    int taken = 0;
    for (int i = 0; i < gaps.length; i++) {
      double height = heights[first + i];
      if (band.contains(gaps[i])
          && !Double.isNaN(height)
          && (spared == null || !spared.contains(height))) {
        heights[first + i] = Double.NaN;
        taken++;
      }
    }
    return taken;
  }

  private static int[] seenFromFront(Epoch epoch, int[] points, Prism prism) {
    IntPredicate inFront =
        point -> {
          Vector3 view = epoch.stationOf(point).minus(prism.centre());
          return view.dot(prism.normal()) > MIN_VIEW_COSINE * view.length();
        };
    if (epoch.stations().size() == 1) {
      return inFront.test(0) ? points : new int[0];
    }
    return Ranking.where(points, inFront);
  }
}
