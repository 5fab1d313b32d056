package org.congruo.io.cloud.internal.las;

import org.congruo.core.Bounds;
import org.congruo.core.Vector3;

/** A node of COPC's octree: its level, and its x, y and z index among the cubes of that level. */
record Octant(int level, int x, int y, int z) {
  static final Octant ROOT = new Octant(0, 0, 0, 0);

  /** Returns child 0 to 7. Bits 0, 1 and 2 of the number select the upper half in x, y and z. */
  Octant child(int number) {
    return new Octant(
        level + 1, 2 * x + (number & 1), 2 * y + ((number >> 1) & 1), 2 * z + (number >> 2));
  }

  /** Returns this node's cube, given the centre and half the edge length of the root cube. */
  Bounds within(Vector3 centre, double halfSize) {
    double edge = Math.scalb(2 * halfSize, -level);
    Vector3 all = new Vector3(1, 1, 1);
    Vector3 corner = centre.minus(all.times(halfSize)).plus(new Vector3(x, y, z).times(edge));
    return new Bounds(corner, corner.plus(all.times(edge)));
  }
}
