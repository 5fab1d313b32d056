package org.congruo.core.voxel;

import java.util.List;
import org.congruo.core.Vector3;

/**
 * The coordinate axis nearest to a patch's normal, with the other two axes as u and v. The patch's
 * points are gathered in a prism along it.
 */
public enum Axis {
  // Listed in order of preference, so that a slope near 45 degrees is still divided into patches on
  // the horizontal grid.
  Z(2, 0, 1),
  X(0, 1, 2),
  Y(1, 0, 2);

  /**
   * The z axis, or failing that the x axis, is chosen for a patch if its {@link #dominance} is at
   * least this value. The value is below 1, so that noise does not split a 45-degree surface
   * between two axes.
   */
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

  /**
   * Returns the point where a plane meets the line along this axis through the coordinates u and v.
   */
  public Vector3 lift(double u, double v, Vector3 onPlane, Vector3 normal) {
    Vector3 beside = u().times(u).plus(v().times(v));
    return beside.plus(direction().times(normal.dot(onPlane.minus(beside)) / normal.get(index)));
  }
}
