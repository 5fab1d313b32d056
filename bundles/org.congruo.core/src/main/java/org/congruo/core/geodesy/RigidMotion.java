package org.congruo.core.geodesy;

import java.util.function.UnaryOperator;
import org.congruo.core.Vector3;

/**
 * A small shift and turn.
 *
 * @param centre about which it turns
 * @param turn along its axis, in radians
 */
public record RigidMotion(Vector3 centre, Vector3 shift, Vector3 turn) {
  public static final RigidMotion NONE = new RigidMotion(Vector3.ZERO, Vector3.ZERO, Vector3.ZERO);

  /** Reads three shifts, then three turns. */
  public static RigidMotion of(Vector3 centre, double[] values) {
    return new RigidMotion(
        centre, Vector3.of(values), new Vector3(values[3], values[4], values[5]));
  }

  /** Returns how far a unit of each of the six values moves a place along a direction. */
  public static double[] effect(Vector3 lever, Vector3 direction) {
    Vector3 moment = lever.cross(direction);
    return new double[] {
      direction.x(), direction.y(), direction.z(), moment.x(), moment.y(), moment.z()
    };
  }

  /** Returns the displacement to first order. */
  public Vector3 displacementAt(Vector3 place) {
    return shift.plus(turn.cross(place.minus(centre)));
  }

  /** Returns the map that takes the motion out. */
  public UnaryOperator<Vector3> undoing() {
    Rotation back =
        turn.length() == 0 ? Rotation.NONE : Rotation.about(turn.unit(), -turn.length());
    Vector3 moved = centre.plus(shift);
    return point -> centre.plus(back.apply(point.minus(moved)));
  }

  /** Returns this motion with another added, about this one's centre. */
  public RigidMotion plus(RigidMotion other) {
    return new RigidMotion(centre, shift.plus(other.displacementAt(centre)), turn.plus(other.turn));
  }
}
