package org.congruo.core.network.spatial;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.network.Network;

/**
 * A point of a network.
 *
 * @param place east, north and up in metres; NaN where a coordinate is not known
 * @param plan the role of the point's x and y coordinates in the datum
 * @param reference whether the point is a reference point, presumed stable
 */
public record Mark(
    String id, Vector3 place, Network.Role plan, Network.Role height, boolean reference) {
  public static final Vector3 NOWHERE = new Vector3(Double.NaN, Double.NaN, Double.NaN);

  public Network.Role roleOf(int axis) {
    return axis < 2 ? plan : height;
  }

  public Mark at(Vector3 other) {
    return new Mark(id, other, plan, height, reference);
  }

  /** Returns a copy with the coordinates of {@code other}, except those that are NaN. */
  public Mark near(Vector3 other) {
    return at(orElse(other, place));
  }

  /** Returns {@code first}, with its NaN coordinates taken from {@code second}. */
  static Vector3 orElse(Vector3 first, Vector3 second) {
    return Vector3.of(
        IntStream.range(0, 3)
            .mapToDouble(axis -> (Double.isNaN(first.get(axis)) ? second : first).get(axis))
            .toArray());
  }

  public boolean isFixed() {
    return plan == Network.Role.FIXED || height == Network.Role.FIXED;
  }

  /**
   * Returns a copy whose role is DATUM if {@code datum} is true, and NEW otherwise. Fixed
   * coordinates stay fixed.
   */
  public Mark carrying(boolean datum) {
    UnaryOperator<Network.Role> role =
        own -> own == Network.Role.FIXED ? own : datum ? Network.Role.DATUM : Network.Role.NEW;
    return new Mark(id, place, role.apply(plan), role.apply(height), reference);
  }

  public Mark referring(boolean still) {
    return new Mark(id, place, plan, height, still);
  }

  public Mark as(Network.Role role) {
    return new Mark(id, place, role, role, reference);
  }
}
