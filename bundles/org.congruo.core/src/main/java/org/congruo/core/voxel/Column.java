package org.congruo.core.voxel;

import org.jspecify.annotations.Nullable;

/** An unbounded column of voxels along an axis. */
public record Column(Axis axis, long u, long v) implements Comparable<Column> {

  public static Column through(Voxel voxel, Axis axis) {
    return new Column(axis, voxel.get(axis.uIndex), voxel.get(axis.vIndex));
  }

  public Voxel at(long level) {
    return switch (axis) {
      case X -> new Voxel(level, u, v);
      case Y -> new Voxel(u, level, v);
      case Z -> new Voxel(u, v, level);
    };
  }

  /** Returns the voxels between two levels, widened by {@code halo} columns on each side. */
  public VoxelBox box(long bottom, long top, int halo) {
    return new VoxelBox(shifted(-halo, -halo).at(bottom), shifted(halo, halo).at(top));
  }

  public Column shifted(int alongU, int alongV) {
    return new Column(axis, u + alongU, v + alongV);
  }

  @Override
  public int compareTo(Column other) {
    return axis != other.axis
        ? axis.compareTo(other.axis)
        : v != other.v ? Long.compare(v, other.v) : Long.compare(u, other.u);
  }

  // A record's default hash code would collide for most columns of a grid.
  @Override
  public int hashCode() {
    return Long.hashCode(u * 0x9E3779B97F4A7C15L + v * 0xC2B2AE3D27D4EB4FL) + axis.index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column column && compareTo(column) == 0;
  }
}
