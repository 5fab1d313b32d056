package org.congruo.core;

/** A point or a direction: x east, y north, z up, in metres. */
public record Vector3(double x, double y, double z) {
  /** The origin. */
  public static final Vector3 ZERO = new Vector3(0, 0, 0);

  /** The unit vector along x. */
  public static final Vector3 EAST = new Vector3(1, 0, 0);

  /** The unit vector along y. */
  public static final Vector3 NORTH = new Vector3(0, 1, 0);

  /** The unit vector along z. */
  public static final Vector3 UP = new Vector3(0, 0, 1);

  /** Returns the first three values as a vector. */
  public static Vector3 of(double[] values) {
    return new Vector3(values[0], values[1], values[2]);
  }

  /** Returns x for 0, y for 1 and z for 2. */
  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** Returns the sum. */
  public Vector3 plus(Vector3 other) {
    return new Vector3(x + other.x, y + other.y, z + other.z);
  }

  /** Returns the vector from the other to this one. */
  public Vector3 minus(Vector3 other) {
    return new Vector3(x - other.x, y - other.y, z - other.z);
  }

  /** Returns this vector multiplied by a factor. */
  public Vector3 times(double factor) {
    return new Vector3(x * factor, y * factor, z * factor);
  }

  /** Returns the scalar product. */
  public double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** Returns the right-handed vector product. */
  public Vector3 cross(Vector3 other) {
    return new Vector3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** Returns the Euclidean length. */
  public double length() {
    return Math.sqrt(dot(this));
  }

  /** Returns this vector scaled to length 1; NaN for the zero vector. */
  public Vector3 unit() {
    return times(1 / length());
  }

  /** Returns x, y and z. */
  public double[] toArray() {
    return new double[] {x, y, z};
  }
}
