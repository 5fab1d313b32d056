package org.congruo.core;

import java.util.List;

/** A box along the coordinate axes, in metres. */
public record Bounds(Vector3 min, Vector3 max) {
  /** Returns the box around one or more points. */
  public static Bounds of(List<Vector3> points) {
    Bounds box = new Bounds(points.get(0), points.get(0));
    for (Vector3 point : points) {
      box = box.union(new Bounds(point, point));
    }
    return box;
  }

  /** Returns the box's lengths along x, y and z. */
  public Vector3 size() {
    return max.minus(min);
  }

  /** Returns the centre of the box. */
  public Vector3 centre() {
    return min.plus(size().times(0.5));
  }

  /** Returns the smallest box that holds both. */
  public Bounds union(Bounds other) {
    return new Bounds(
        new Vector3(
            Math.min(min.x(), other.min.x()),
            Math.min(min.y(), other.min.y()),
            Math.min(min.z(), other.min.z())),
        new Vector3(
            Math.max(max.x(), other.max.x()),
            Math.max(max.y(), other.max.y()),
            Math.max(max.z(), other.max.z())));
  }

  /** Returns the shortest distance between the two boxes: 0 when they touch or overlap. */
  public double gapTo(Bounds other) {
    Vector3 ahead = other.min.minus(max);
    Vector3 behind = min.minus(other.max);
    return new Vector3(
            Math.max(0, Math.max(ahead.x(), behind.x())),
            Math.max(0, Math.max(ahead.y(), behind.y())),
            Math.max(0, Math.max(ahead.z(), behind.z())))
        .length();
  }
}
