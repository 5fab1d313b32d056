package org.congruo.io.storage;

import org.locationtech.jts.geom.Envelope;

/** A rectangle of grid squares in plan. West and south are inclusive, east and north exclusive. */
public record PlanBox(int west, int south, int east, int north) {
  public PlanBox widened(int squares) {
    return new PlanBox(west - squares, south - squares, east + squares, north + squares);
  }

  public PlanBox union(PlanBox other) {
    return new PlanBox(
        Math.min(west, other.west),
        Math.min(south, other.south),
        Math.max(east, other.east),
        Math.max(north, other.north));
  }

  public boolean contains(long x, long y) {
    return x >= west && x < east && y >= south && y < north;
  }

  public boolean overlaps(PlanBox other) {
    return west < other.east && other.west < east && south < other.north && other.south < north;
  }

  public Envelope times(double edge) {
    return new Envelope(west * edge, east * edge, south * edge, north * edge);
  }

  /** Returns a square's key. Keys ascend in row-major order. */
  public static long keyOf(long x, long y) {
    return (y << Integer.SIZE) + x;
  }

  public static int xOf(long key) {
    return (int) key;
  }

  public static int yOf(long key) {
    return (int) ((key - xOf(key)) >> Integer.SIZE);
  }
}
