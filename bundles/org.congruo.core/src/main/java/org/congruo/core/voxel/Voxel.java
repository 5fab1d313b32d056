package org.congruo.core.voxel;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/** A cube of the grid, by its whole-number coordinates. */
public record Voxel(long x, long y, long z) {
  public static Voxel containing(Vector3 point, double size) {
    return new Voxel(step(point.x(), size), step(point.y(), size), step(point.z(), size));
  }

  public static long step(double coordinate, double size) {
    // Round down by hand, since Math.floor is slow until the JIT compiler has optimised it.
    double steps = coordinate / size;
    long whole = (long) steps;
    return steps < whole ? whole - 1 : whole;
  }

  /** Returns the voxel's centre, given the edge of the grid's cubes. */
  public Vector3 centre(double size) {
    return new Vector3((double) x + 0.5, (double) y + 0.5, (double) z + 0.5).times(size);
  }

  public long get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  // A record's default hash code would collide for most voxels of a grid.
  @Override
  public int hashCode() {
    return Long.hashCode(
        x * 0x9E3779B97F4A7C15L + y * 0xC2B2AE3D27D4EB4FL + z * 0x165667B19E3779F9L);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Voxel voxel && x == voxel.x && y == voxel.y && z == voxel.z;
  }

  /** Returns this cube and the 26 that touch it. */
  public Stream<Voxel> around() {
    return IntStream.range(0, 27)
        .mapToObj(k -> new Voxel(x + k % 3 - 1, y + k / 3 % 3 - 1, z + k / 9 - 1));
  }
}
