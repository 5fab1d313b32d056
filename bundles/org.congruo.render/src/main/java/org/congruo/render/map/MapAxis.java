package org.congruo.render.map;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.work.Numbers;

/**
 * The coordinate axis along one edge of a map.
 *
 * @param origin the map position at which the coordinate is 0
 * @param direction how much the coordinate changes per metre on the map. This is 1 or -1, except
 *     for the angle axis of an unrolled tunnel, where it is in degrees per metre.
 */
record MapAxis(String name, double origin, double direction) {
  private static final double RIGHT_ANGLE = 90;

  /** A round coordinate's label and map position. */
  record Tick(double place, String label) {}

  /**
   * Returns ticks at round coordinates between two map positions, at least {@code spacing} metres
   * apart.
   */
  List<Tick> ticks(double from, double to, double spacing) {
    double round =
        Math.abs(direction) == 1
            ? Numbers.roundUp(spacing, 1, 2, 5, 10)
            : spacing * Math.abs(direction) > RIGHT_ANGLE / 2 ? RIGHT_ANGLE : RIGHT_ANGLE / 2;
    double step = round / Math.abs(direction);
    int decimals = (int) Math.max(0, Math.ceil(-Math.log10(round) - 1e-9));
    List<Tick> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil((from - origin) / step); origin + i * step <= to; i++) {
      double coordinate = i == 0 ? 0 : i * step * direction;
      ticks.add(new Tick(origin + i * step, Numbers.fixed(coordinate, decimals)));
    }
    return ticks;
  }

  String describe(double place) {
    return name + " " + Numbers.fixed((place - origin) * direction, 3) + " m";
  }
}
