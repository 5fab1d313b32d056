package org.congruo.core.voxel;

import java.util.Arrays;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;

/** Thins points to their mean in each cube of a grid. */
public final class CubeMeans {
  private final VoxelTable table;
  private final Vector3 origin;

  /** For each cube: its count, and the sums of x, y and z from the origin. */
  private double[] sums = new double[0];

  /** Prepares for a cloud with the given bounds and number of points. */
  public CubeMeans(Bounds bounds, int points, double edge) {
    table = VoxelTable.unlimited(bounds, points, edge);
    origin = bounds.min();
  }

  /** Adds a chunk of points, and returns the number of each point's cube. */
  public int[] add(PointCloud chunk) {
    int[] cubes = table.number(chunk);
    if (sums.length < 4 * table.size()) {
      sums = Arrays.copyOf(sums, 6 * table.size());
    }
    for (int i = 0; i < cubes.length; i++) {
      int at = 4 * cubes[i];
      sums[at]++;
      sums[at + 1] += chunk.x()[i] - origin.x();
      sums[at + 2] += chunk.y()[i] - origin.y();
      sums[at + 3] += chunk.z()[i] - origin.z();
    }
    return cubes;
  }

  /** Returns the centroid of each cube's points, indexed by the cube's number. */
  public PointCloud means() {
    double[][] columns = new double[3][table.size()];
    for (int axis = 0; axis < 3; axis++) {
      double start = origin.get(axis);
      for (int cube = 0; cube < table.size(); cube++) {
        columns[axis][cube] = start + sums[4 * cube + 1 + axis] / sums[4 * cube];
      }
    }
    return PointCloud.of(columns[0], columns[1], columns[2]);
  }
}
