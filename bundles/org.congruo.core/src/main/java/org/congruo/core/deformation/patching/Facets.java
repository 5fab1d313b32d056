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
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/** The facets of the whole reference. They tell, in any epoch, which surface a point lies on. */
public final class Facets {
  /** The narrowest face that gets a patch, in cells. */
  static final double NARROWEST = 1 / 8.0;

  /** A station that lies further behind a patch, as a cosine, saw the other face of a wall. */
  private static final double BEHIND = -0.1;

  /** What a face across a patch may have moved and still be kept out of it, in cells. */
  private static final double EDGE_MARGIN = 0.01;

  /** The same for a parallel layer, as a share of its distance from the patch. */
  private static final double LAYER_MARGIN = 0.1;

  /** Another surface with this share of a patch's points hides all that lies beyond it. */
  private static final double OCCLUDING_SHARE = 0.2;

  private final VoxelStore reference;
  private final List<List<Facet>> byVoxel;

  /**
   * The points of one epoch that may belong to a patch.
   *
   * @param heights of the points, over the patch along its normal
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
    BroadNormals normals =
        new BroadNormals(
            reference,
            workers.map(
                count,
                voxel -> PlaneSegmentation.of(reference.load(voxel)),
                PatchLayout.STAGE,
                progress.part(0, 0.8)));
    byVoxel = workers.map(count, normals::orient, PatchLayout.STAGE, progress.part(0.8, 1));
  }

  public VoxelStore reference() {
    return reference;
  }

  List<Facet> in(int voxel) {
    return voxel < 0 ? List.of() : byVoxel.get(voxel);
  }

  /** Returns the facets of a voxel in the order in which they claim its points. */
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
   * Chooses among some voxels of a patch's column. It leaves out the points that lie on another
   * surface of the reference, or beyond one that is still there.
   *
   * @param reach how far they may lie from the patch
   * @param sided whether to leave out what was seen from behind the patch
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

  /** Makes the heights of the points in a band NaN, unless they are spared, and counts them. */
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
          return view.dot(prism.normal()) > BEHIND * view.length();
        };
    if (epoch.stations().size() == 1) {
      return inFront.test(0) ? points : new int[0];
    }
    return Ranking.where(points, inFront);
  }
}
