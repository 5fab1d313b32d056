package org.congruo.core.simulation;

import org.congruo.core.Vector3;

/**
 * A street along x, with pavements, houses with gaps between them, and painted marks. A piece of
 * its road may have settled.
 *
 * @param settlement the greatest depth of the settlement, in metres
 */
public record Street(double settlement) implements Scene {
  /** The centre of the settlement, a cosine-shaped bowl. */
  private static final Vector3 BOWL = new Vector3(50, -1.2, 0);

  /** Half the bowl's length, in metres. */
  private static final double BOWL_LENGTH = 10;

  /** Half the bowl's width, in metres. */
  private static final double BOWL_WIDTH = 2.2;

  private static final double HOUSE_SPACING = 20;
  private static final double KERB_OFFSET = 3.5;
  private static final double MARK_RADIUS = 0.3;

  /**
   * Returns the centre of a painted road mark. There is one every 20 m, alternately on the left and
   * the right.
   */
  public static Vector3 mark(int number) {
    return new Vector3(HOUSE_SPACING * number + 5, number % 2 == 0 ? 2.8 : -2.8, 0);
  }

  /** Returns the volume that the road lost. */
  public double loss() {
    return settlement * BOWL_LENGTH * BOWL_WIDTH;
  }

  float intensityAt(Vector3 place) {
    return place.minus(mark((int) Math.floor(place.x() / HOUSE_SPACING))).length() < MARK_RADIUS
        ? 50_000
        : 9000;
  }

  @Override
  public double range(Vector3 origin, Vector3 direction) {
    double nearest = Double.POSITIVE_INFINITY;
    if (direction.z() < 0) {
      Vector3 flat = origin.plus(direction.times(-origin.z() / direction.z()));
      nearest =
          -(origin.z()
                  + settlement
                      * bowl(flat.x() - BOWL.x(), BOWL_LENGTH)
                      * bowl(flat.y() - BOWL.y(), BOWL_WIDTH))
              / direction.z();
    }
    int side = direction.y() > 0 ? 1 : -1;
    nearest =
        Math.min(
            nearest,
            toBox(
                origin,
                direction,
                new Vector3(origin.x(), side * (KERB_OFFSET + 10), -0.4),
                new Vector3(100, 10, 0.5)));
    for (int house = (int) Math.floor(origin.x() / HOUSE_SPACING) - 1, last = house + 2;
        house <= last;
        house++) {
      double front = 7 + Math.floorMod(house + side, 3);
      nearest =
          Math.min(
              nearest,
              toBox(
                  origin,
                  direction,
                  new Vector3(HOUSE_SPACING * house + 10 + 2 * side, side * (front + 6), 0),
                  new Vector3(8, 6, 8 + Math.floorMod(house, 2))));
    }
    return nearest;
  }

  private static double bowl(double offset, double half) {
    return 0.5 + 0.5 * Math.cos(Math.PI * Math.min(1, Math.abs(offset) / half));
  }

  private static double toBox(Vector3 origin, Vector3 direction, Vector3 middle, Vector3 half) {
    double in = 0;
    double out = Double.POSITIVE_INFINITY;
    for (int k = 0; k < 3; k++) {
      double centre = (middle.get(k) - origin.get(k)) / direction.get(k);
      double reach = Math.abs(half.get(k) / direction.get(k));
      in = Math.max(in, centre - reach);
      out = Math.min(out, centre + reach);
    }
    return in < out ? in : Double.POSITIVE_INFINITY;
  }
}
