package org.congruo.io.cloud.internal.las;

import org.congruo.core.Bounds;
import org.congruo.core.Vector3;

/** A node of COPC's octree: its level, and its place among the cubes of that level. */
record Octant(int level, int x, int y, int z) {
  static final Octant ROOT = new Octant(0, 0, 0, 0);

  /** The bits of the number are the halves along x, y and z, from the lowest. */
  Octant child(int number) {
    return new Octant(
        level + 1, 2 * x + (number & 1), 2 * y + ((number >> 1) & 1), 2 * z + (number >> 2));
  }

  /** Returns its cube within that of the root. */
  Bounds within(Vector3 centre, double halfSize) {
    double edge = Math.scalb(2 * halfSize, -level);
    Vector3 all = new Vector3(1, 1, 1);
    Vector3 corner = centre.minus(all.times(halfSize)).plus(new Vector3(x, y, z).times(edge));
    return new Bounds(corner, corner.plus(all.times(edge)));
  }
}
