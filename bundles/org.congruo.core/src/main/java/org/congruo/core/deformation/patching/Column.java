package org.congruo.core.deformation.patching;

import org.jspecify.annotations.Nullable;

/** One square of the grid across an axis, drawn out along that axis without end. */
record Column(Axis axis, long u, long v) implements Comparable<Column> {

  static Column through(Voxel voxel, Axis axis) {
    return new Column(axis, voxel.get(axis.uIndex), voxel.get(axis.vIndex));
  }

  Column shifted(int alongU, int alongV) {
    return new Column(axis, u + alongU, v + alongV);
  }

  @Override
  public int compareTo(Column other) {
    return axis != other.axis
        ? axis.compareTo(other.axis)
        : v != other.v ? Long.compare(v, other.v) : Long.compare(u, other.u);
  }

  // The default hash of a record collides on most of a grid.
  @Override
  public int hashCode() {
    return Long.hashCode(u * 0x9E3779B97F4A7C15L + v * 0xC2B2AE3D27D4EB4FL) + axis.index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column column && compareTo(column) == 0;
  }
}
