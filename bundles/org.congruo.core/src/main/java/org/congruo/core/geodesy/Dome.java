package org.congruo.core.geodesy;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;

/**
 * A scale error and a quadratic doming error, as in photogrammetric models (James and Robson 2014).
 *
 * @param u a direction in the ground plane, with the length of the scene's half-width
 * @param v a direction in the ground plane at right angles to u, also with the length of the
 *     scene's half-width
 * @param terms four amplitudes in metres, or an empty list. The first is the length error that the
 *     scale causes over the length of u. The others are the heights of the quadratic terms u^2, u v
 *     and v^2.
 */
public record Dome(Vector3 centre, Vector3 u, Vector3 v, List<Double> terms) {
  public static final Dome NONE = new Dome(Vector3.ZERO, Vector3.EAST, Vector3.NORTH, List.of());

  /** Returns a dome with all terms zero. */
  public static Dome level(Vector3 centre, Vector3 u, Vector3 v) {
    return new Dome(centre, u, v, List.of(0.0, 0.0, 0.0, 0.0));
  }

  public int size() {
    return terms.size();
  }

  /** Returns the relative scale error. */
  public double scale() {
    return terms.isEmpty() ? 0 : terms.get(0) / u.length();
  }

  /**
   * Returns the larger of the doming error's absolute heights at the ends of u and v, in metres.
   */
  public double height() {
    return terms.isEmpty() ? 0 : Math.max(Math.abs(terms.get(1)), Math.abs(terms.get(3)));
  }

  /** Returns the displacement of a position per unit of one term. */
  Vector3 effect(int term, Vector3 place) {
    Vector3 lever = place.minus(centre);
    double alongU = lever.dot(u) / u.dot(u);
    double alongV = lever.dot(v) / v.dot(v);
    return term == 0
        ? lever.times(1 / u.length())
        : u.cross(v).unit().times((term == 3 ? alongV : alongU) * (term == 1 ? alongU : alongV));
  }

  Vector3 displacementAt(Vector3 place) {
    Vector3 sum = Vector3.ZERO;
    for (int term = 0; term < size(); term++) {
      sum = sum.plus(effect(term, place).times(terms.get(term)));
    }
    return sum;
  }

  Dome with(IntToDoubleFunction values) {
    return new Dome(centre, u, v, IntStream.range(0, size()).mapToDouble(values).boxed().toList());
  }

  /** Returns the sum of two domes. They must share their frame, unless one has no terms. */
  Dome plus(Dome other) {
    return size() == 0
        ? other
        : other.size() == 0 ? this : with(term -> terms.get(term) + other.terms.get(term));
  }
}
