package org.congruo.core.deformation.patching;

import java.util.List;
import org.congruo.core.Vector3;

/** The coordinate axis along which a patch's prism runs, with the two sides of its footprint. */
enum Axis {
  // In order of preference, so that a slope near 45 degrees stays on the map's grid.
  Z(2, 0, 1),
  X(0, 1, 2),
  Y(1, 0, 2);

  private static final List<Vector3> UNIT = List.of(Vector3.EAST, Vector3.NORTH, Vector3.UP);

  final int index;
  final int uIndex;
  final int vIndex;

  Axis(int index, int uIndex, int vIndex) {
    this.index = index;
    this.uIndex = uIndex;
    this.vIndex = vIndex;
  }

  Vector3 direction() {
    return UNIT.get(index);
  }

  Vector3 u() {
    return UNIT.get(uIndex);
  }

  Vector3 v() {
    return UNIT.get(vIndex);
  }

  /** Returns this axis' part of the normal over the larger other part: above 1 where it leads. */
  double dominance(Vector3 normal) {
    return Math.abs(normal.dot(direction()))
        / Math.max(Math.abs(normal.dot(u())), Math.abs(normal.dot(v())));
  }

  static Axis dominantIn(Vector3 normal) {
    return Z.dominance(normal) >= 1 ? Z : X.dominance(normal) >= 1 ? X : Y;
  }
}
