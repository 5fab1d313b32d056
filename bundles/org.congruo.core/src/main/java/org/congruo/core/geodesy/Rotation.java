package org.congruo.core.geodesy;

import org.congruo.core.Vector3;

/** A rotation in space, as a unit quaternion. Angles are radians, right-handed about their axis. */
public record Rotation(double scalar, Vector3 vector) {
  public static final Rotation NONE = new Rotation(1, Vector3.ZERO);

  /** Converts north-east-down to east-north-up coordinates. It is its own inverse. */
  public static final Rotation NED_TO_ENU = about(new Vector3(1, 1, 0).unit(), Math.PI);

  /** Converts forward-left-up to forward-right-down coordinates. It is its own inverse. */
  public static final Rotation FLU_TO_FRD = about(Vector3.EAST, Math.PI);

  public static Rotation about(Vector3 axis, double angle) {
    return new Rotation(Math.cos(angle / 2), axis.times(Math.sin(angle / 2)));
  }

  /** Returns Rz(yaw) Ry(pitch) Rx(roll). */
  public static Rotation ofDegrees(double roll, double pitch, double yaw) {
    return about(Vector3.UP, Math.toRadians(yaw))
        .after(about(Vector3.NORTH, Math.toRadians(pitch)))
        .after(about(Vector3.EAST, Math.toRadians(roll)));
  }

  /** Returns the roll, pitch and yaw that {@link #ofDegrees} takes; the yaw from 0 to 360. */
  public Vector3 degrees() {
    Vector3 forward = apply(Vector3.EAST);
    double yaw = Math.toDegrees(Math.atan2(forward.y(), forward.x()));
    double pitch = Math.toDegrees(Math.atan2(-forward.z(), Math.hypot(forward.x(), forward.y())));
    // Undo yaw and pitch, and read the roll from what remains. This also works in gimbal lock.
    Vector3 side = ofDegrees(0, pitch, yaw).inverse().after(this).apply(Vector3.NORTH);
    return new Vector3(Math.toDegrees(Math.atan2(side.z(), side.y())), pitch, (yaw + 360) % 360);
  }

  public Vector3 apply(Vector3 point) {
    Vector3 twice = vector.cross(point).times(2);
    return point.plus(twice.times(scalar)).plus(vector.cross(twice));
  }

  /** Returns the composition that applies {@code first}, then this rotation. */
  public Rotation after(Rotation first) {
    return new Rotation(
        scalar * first.scalar - vector.dot(first.vector),
        first
            .vector
            .times(scalar)
            .plus(vector.times(first.scalar))
            .plus(vector.cross(first.vector)));
  }

  public Rotation inverse() {
    return new Rotation(scalar, vector.times(-1));
  }

  /** Interpolates from this rotation to another along the shortest arc (slerp). */
  public Rotation towards(Rotation other, double share) {
    Rotation between = inverse().after(other);
    double sine = between.vector.length();
    return sine < 1e-15
        ? this
        : after(
            about(between.vector.times(1 / sine), 2 * share * Math.atan(sine / between.scalar)));
  }
}
