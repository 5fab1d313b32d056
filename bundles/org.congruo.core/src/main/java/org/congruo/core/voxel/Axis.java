package org.congruo.core.voxel;

import java.util.List;
import org.congruo.core.Vector3;

/** The coordinate axis along which a patch's prism runs, with the two sides of its footprint. */
public enum Axis {
  // In order of preference, so that a slope near 45 degrees stays on the map's grid.
  Z(2, 0, 1),
  X(0, 1, 2),
  Y(1, 0, 2);

  /** Minimum dominance of a preferred axis; below 1, so that a 45-degree surface is not split. */
  private static final double MIN_DOMINANCE = 0.85;

  private static final List<Vector3> UNIT = List.of(Vector3.EAST, Vector3.NORTH, Vector3.UP);

  public final int index;
  public final int uIndex;
  public final int vIndex;

  Axis(int index, int uIndex, int vIndex) {
    this.index = index;
    this.uIndex = uIndex;
    this.vIndex = vIndex;
  }

  public Vector3 direction() {
    return UNIT.get(index);
  }

  public Vector3 u() {
    return UNIT.get(uIndex);
  }

  public Vector3 v() {
    return UNIT.get(vIndex);
  }

  /** Returns the normal's component along this axis, over the larger of the other two. */
  public double dominance(Vector3 normal) {
    return Math.abs(normal.dot(direction()))
        / Math.max(Math.abs(normal.dot(u())), Math.abs(normal.dot(v())));
  }

  /** Returns the normal's dominant axis, with a slight preference for z, then x. */
  public static Axis leadingIn(Vector3 normal) {
    return Z.dominance(normal) >= MIN_DOMINANCE ? Z : X.dominance(normal) >= MIN_DOMINANCE ? X : Y;
  }

  /** Returns the point of a plane at the coordinates u and v across this axis. */
  public Vector3 lift(double u, double v, Vector3 onPlane, Vector3 normal) {
    Vector3 beside = u().times(u).plus(v().times(v));
    return beside.plus(direction().times(normal.dot(onPlane.minus(beside)) / normal.get(index)));
  }
}
