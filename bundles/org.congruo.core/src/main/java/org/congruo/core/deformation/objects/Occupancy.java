package org.congruo.core.deformation.objects;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelBox;
import org.congruo.core.voxel.VoxelTable;
import org.locationtech.jts.geom.Envelope;

/** An epoch's occupancy grid of small cubes, loaded lazily per voxel. Not thread-safe. */
final class Occupancy {
  private final VoxelStore store;
  private final double edge;
  private final VoxelTable cubes;
  private final Map<Integer, List<Cube>> byVoxel = new HashMap<>();

  /** An occupied cube, with its first point and its point count. */
  record Cube(Voxel key, Vector3 point, int count) {}

  /** Creates the grid. The store's cell must be a whole multiple of {@code edge}. */
  Occupancy(VoxelStore store, double edge) {
    this.store = store;
    this.edge = edge;
    cubes = VoxelTable.unlimited(store.epoch().points().bounds(), 0, edge);
  }

  double edge() {
    return edge;
  }

  /** Returns the occupied cubes of the store's voxel with this index. */
  List<Cube> in(int voxel) {
    List<Cube> known = byVoxel.get(voxel);
    if (known == null) {
      known = read(voxel);
      byVoxel.put(voxel, known);
    }
    return known;
  }

  /**
   * Returns the occupied cubes of the voxels in and below a box, after widening the box by {@code
   * margin} metres.
   */
  Stream<Cube> under(Bounds box, double margin) {
    Envelope plan = new Envelope(box.min().x(), box.max().x(), box.min().y(), box.max().y());
    plan.expandBy(margin);
    long top = Voxel.step(box.max().z() + margin, store.cell());
    return store
        .over(plan)
        .filter(voxel -> store.table().voxel(voxel).z() <= top)
        .boxed()
        .flatMap(voxel -> in(voxel).stream());
  }

  boolean isFilled(Vector3 place) {
    int voxel = store.table().find(Voxel.containing(place, store.cell()));
    return voxel >= 0 && !in(voxel).isEmpty() && cubes.find(Voxel.containing(place, edge)) >= 0;
  }

  /** Returns whether this epoch has points in the given cube or in any adjacent cube. */
  boolean touches(Cube cube) {
    Vector3 reach = new Vector3(edge, edge, edge);
    store
        .table()
        .forEachIn(
            voxelsOf(new Bounds(cube.point().minus(reach), cube.point().plus(reach))), this::in);
    return cubes.find(cube.key()) >= 0 || cube.key().around().anyMatch(key -> cubes.find(key) >= 0);
  }

  private VoxelBox voxelsOf(Bounds box) {
    return new VoxelBox(
        Voxel.containing(box.min(), store.cell()), Voxel.containing(box.max(), store.cell()));
  }

  private List<Cube> read(int voxel) {
    PointCloud points = store.load(voxel).cloud();
    int known = cubes.size();
    int[] numbers = cubes.number(points);
    int[] counts = new int[cubes.size() - known];
    int[] firsts = new int[counts.length];
    for (int i = numbers.length - 1; i >= 0; i--) {
      // Skip points that rounding puts into a cube of an adjacent voxel that was read earlier.
      if (numbers[i] >= known) {
        counts[numbers[i] - known]++;
        firsts[numbers[i] - known] = i;
      }
    }
    return IntStream.range(0, counts.length)
        .mapToObj(i -> new Cube(cubes.voxel(known + i), points.point(firsts[i]), counts[i]))
        .toList();
  }
}
