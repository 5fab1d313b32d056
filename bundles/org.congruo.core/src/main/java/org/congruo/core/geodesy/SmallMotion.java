package org.congruo.core.geodesy;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.congruo.core.Vector3;

/**
 * A small translation and rotation, optionally with a scale and doming error ({@link Dome}). Its
 * parameters are three shifts, three rotations, then the dome's terms.
 *
 * @param centre about which it turns
 * @param turn along its axis, in radians
 */
public record SmallMotion(Vector3 centre, Vector3 shift, Vector3 turn, Dome dome) {
  public static final SmallMotion NONE = about(Vector3.ZERO);

  private static final int RIGID_PARAMETERS = 6;

  public SmallMotion(Vector3 centre, Vector3 shift, Vector3 turn) {
    this(centre, shift, turn, Dome.NONE);
  }

  /** Returns the zero motion about a centre. */
  public static SmallMotion about(Vector3 centre) {
    return new SmallMotion(centre, Vector3.ZERO, Vector3.ZERO);
  }

  /** Returns the number of parameters. */
  public int size() {
    return RIGID_PARAMETERS + dome.size();
  }

  public double[] values() {
    return DoubleStream.concat(
            DoubleStream.of(shift.x(), shift.y(), shift.z(), turn.x(), turn.y(), turn.z()),
            dome.terms().stream().mapToDouble(Double::doubleValue))
        .toArray();
  }

  /** Returns a motion with the same centre and dome frame, and other parameters. */
  public SmallMotion with(double[] values) {
    return new SmallMotion(
        centre,
        Vector3.of(values),
        new Vector3(values[3], values[4], values[5]),
        dome.with(term -> values[RIGID_PARAMETERS + term]));
  }

  /**
   * Returns a design row: a position's displacement along a direction, per unit of each parameter.
   */
  public double[] effect(Vector3 place, Vector3 direction) {
    Vector3 moment = place.minus(centre).cross(direction);
    double[] effect = new double[size()];
    Arrays.setAll(
        effect,
        k ->
            k < 3
                ? direction.get(k)
                : k < RIGID_PARAMETERS
                    ? moment.get(k - 3)
                    : dome.effect(k - RIGID_PARAMETERS, place).dot(direction));
    return effect;
  }

  /** Returns the displacement to first order. */
  public Vector3 displacementAt(Vector3 place) {
    return shift.plus(turn.cross(place.minus(centre))).plus(dome.displacementAt(place));
  }

  /** Returns the transformation that applies the motion. */
  public UnaryOperator<Vector3> applying() {
    Rotation rotation = rotation();
    Vector3 moved = centre.plus(shift);
    return point ->
        moved.plus(rotation.apply(point.minus(centre).plus(dome.displacementAt(point))));
  }

  /** Returns the inverse transformation. */
  public UnaryOperator<Vector3> undoing() {
    Rotation back = rotation().inverse();
    Vector3 moved = centre.plus(shift);
    return point -> {
      Vector3 turned = centre.plus(back.apply(point.minus(moved)));
      return dome.size() == 0
          ? turned
          : turned.minus(dome.displacementAt(turned.minus(dome.displacementAt(turned))));
    };
  }

  /** Returns the first-order sum of two motions, expressed about this motion's centre. */
  public SmallMotion plus(SmallMotion other) {
    return new SmallMotion(
        centre,
        shift.plus(other.shift.plus(other.turn.cross(centre.minus(other.centre)))),
        turn.plus(other.turn),
        dome.plus(other.dome));
  }

  public Rotation rotation() {
    return turn.length() == 0 ? Rotation.NONE : Rotation.about(turn.unit(), turn.length());
  }
}
