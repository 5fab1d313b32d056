package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/** A cube of the grid, by its whole-number coordinates. */
record Voxel(long x, long y, long z) {
  static Voxel containing(Vector3 point, double size) {
    return new Voxel(step(point.x(), size), step(point.y(), size), step(point.z(), size));
  }

  static long step(double coordinate, double size) {
    // Math.floor is a slow call until the optimising compiler has been here.
    double steps = coordinate / size;
    long whole = (long) steps;
    return steps < whole ? whole - 1 : whole;
  }

  long get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** Returns this voxel and the 26 that touch it. */
  List<Voxel> neighbourhood() {
    List<Voxel> block = new ArrayList<>(27);
    for (int i = 0; i < 27; i++) {
      block.add(new Voxel(x + i / 9 - 1, y + i / 3 % 3 - 1, z + i % 3 - 1));
    }
    return block;
  }

  // The default hash of a record collides on most of a grid.
  @Override
  public int hashCode() {
    return Long.hashCode(
        x * 0x9E3779B97F4A7C15L + y * 0xC2B2AE3D27D4EB4FL + z * 0x165667B19E3779F9L);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Voxel voxel && x == voxel.x && y == voxel.y && z == voxel.z;
  }
}
