package org.congruo.core.classify;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.StoredScan;
import org.congruo.core.surface.NearestPoints;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelBox;
import org.congruo.core.voxel.VoxelTable;

/** How many points of vegetation each voxel of an epoch holds. */
public final class Foliage {
  public static final Foliage NONE = new Foliage(new Bounds(Vector3.ZERO, Vector3.ZERO), 1);

  private final VoxelTable table;
  private int[] counts = new int[0];

  private Foliage(Bounds bounds, double cell) {
    table = VoxelTable.unlimited(bounds, 0, cell);
  }

  /** Counts the points that {@link Clutter} marked. */
  public static Foliage of(StoredScan epoch, double cell, Progress progress) {
    Foliage foliage = new Foliage(epoch.points().bounds(), cell);
    epoch.forEach("Counting vegetation", progress, (chunk, first) -> foliage.add(chunk));
    return foliage;
  }

  /**
   * Returns whether the points around a position may be unmarked thin vegetation: they form no
   * smooth surface, or are too few to tell.
   */
  public static boolean mayLieAt(Vector3 place, PointCloud cloud) {
    return cloud.size() < Neighbourhood.MAX_POINTS / 2
        || new Neighbourhood(
                cloud,
                NearestPoints.of(cloud, place, Math.min(cloud.size(), Neighbourhood.MAX_POINTS)))
            .isFuzzy();
  }

  public boolean isEmpty() {
    return table.size() == 0;
  }

  public int sizeOf(VoxelBox box) {
    return isEmpty() ? 0 : table.within(box).map(voxel -> counts[voxel]).sum();
  }

  /**
   * Returns the voxels with at least {@code least} vegetation points, by column and from the bottom
   * up.
   */
  public List<Voxel> voxels(int least) {
    return Arrays.stream(table.order(Axis.Z))
        .filter(voxel -> counts[voxel] >= least)
        .mapToObj(table::voxel)
        .toList();
  }

  private void add(PointCloud chunk) {
    for (int point : Clutter.vegetationIn(chunk)) {
      int voxel = table.number(chunk.x()[point], chunk.y()[point], chunk.z()[point]);
      counts = voxel < counts.length ? counts : Arrays.copyOf(counts, 2 * voxel + 1);
      counts[voxel]++;
    }
  }
}
