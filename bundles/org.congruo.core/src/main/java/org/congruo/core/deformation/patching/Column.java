package org.congruo.core.deformation.patching;

import java.util.Comparator;

/** One square of the grid across an axis, drawn out along that axis without end. */
record Column(Axis axis, long u, long v) implements Comparable<Column> {
  private static final Comparator<Column> ORDER =
      Comparator.comparing(Column::axis).thenComparingLong(Column::v).thenComparingLong(Column::u);

  static Column through(Voxel voxel, Axis axis) {
    return new Column(axis, voxel.get(axis.uIndex), voxel.get(axis.vIndex));
  }

  Column shifted(int alongU, int alongV) {
    return new Column(axis, u + alongU, v + alongV);
  }

  @Override
  public int compareTo(Column other) {
    return ORDER.compare(this, other);
  }
}
