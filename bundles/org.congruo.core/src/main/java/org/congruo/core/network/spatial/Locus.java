package org.congruo.core.network.spatial;

import java.util.List;
import org.congruo.core.Vector3;

/** A line of position in plan, given by one observation from known points. */
sealed interface Locus {
  /** Returns how far a position is from satisfying the observation, in metres. */
  double missAt(Vector3 place);

  /** The locus of a direction from a known point. */
  record Ray(Vector3 origin, double azimuth) implements Locus {
    Vector3 way() {
      return new Vector3(Math.sin(azimuth), Math.cos(azimuth), 0);
    }

    @Override
    public double missAt(Vector3 place) {
      return Math.abs(Angles.wrapped(azimuthOf(origin, place) - azimuth))
          * place.minus(origin).length();
    }
  }

  /** The locus of a distance from a known point. */
  record Circle(Vector3 centre, double radius) implements Locus {
    @Override
    public double missAt(Vector3 place) {
      return Math.abs(place.minus(centre).length() - radius);
    }
  }

  /** The locus of a resection angle, clockwise between two known points. */
  record Arc(Vector3 left, Vector3 right, double angle) implements Locus {
    Circle circle() {
      Vector3 half = right.minus(left).times(0.5);
      return new Circle(
          left.plus(half).plus(half.cross(Vector3.UP).times(1 / Math.tan(angle))),
          half.length() / Math.abs(Math.sin(angle)));
    }

    @Override
    public double missAt(Vector3 place) {
      return Math.abs(Angles.wrapped(azimuthOf(place, right) - azimuthOf(place, left) - angle))
          * right.minus(left).length();
    }
  }

  static double azimuthOf(Vector3 from, Vector3 to) {
    return Math.atan2(to.x() - from.x(), to.y() - from.y());
  }

  /** Returns the intersections of two loci, or their closest approach if they miss. */
  static List<Vector3> crossings(Locus one, Locus other) {
    if (one instanceof Arc arc) {
      return crossings(arc.circle(), other);
    }
    if (other instanceof Arc || (one instanceof Circle && other instanceof Ray)) {
      return crossings(other, one);
    }
    if (one instanceof Ray ray) {
      if (other instanceof Ray second) {
        return List.of(
            ray.origin()
                .plus(
                    ray.way()
                        .times(
                            second.origin().minus(ray.origin()).cross(second.way()).z()
                                / ray.way().cross(second.way()).z())));
      }
      Circle circle = (Circle) other;
      return chord(
          circle,
          ray.origin().plus(ray.way().times(circle.centre().minus(ray.origin()).dot(ray.way()))),
          ray.way());
    }
    Circle first = (Circle) one;
    Circle second = (Circle) other;
    Vector3 way = second.centre().minus(first.centre());
    double share =
        0.5
            + (first.radius() * first.radius() - second.radius() * second.radius())
                / (2 * way.dot(way));
    return chord(first, first.centre().plus(way.times(share)), way.unit().cross(Vector3.UP));
  }

  private static List<Vector3> chord(Circle circle, Vector3 middle, Vector3 way) {
    double half =
        Math.sqrt(
            Math.max(
                0,
                Math.pow(circle.radius(), 2)
                    - Math.pow(middle.minus(circle.centre()).length(), 2)));
    return List.of(middle.plus(way.times(half)), middle.minus(way.times(half)));
  }
}
