package org.congruo.core.deformation.objects;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.visibility.Beams;
import org.congruo.core.visibility.Visibility;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/**
 * Measures an object's volume by space carving: its bounding box, less the space that beams of its
 * own epoch crossed. The convex hull of its points gives a lower bound; adding the occluded space
 * around the box gives an upper bound.
 */
final class ObjectVolume {
  /**
   * Number of sample positions along each horizontal side of the box, for integrating the volume.
   */
  private static final int PROBES = 14;

  /** Number of sample positions over the height of the box. */
  private static final int LEVELS = 10;

  /**
   * The upper bound of an object's volume includes occluded space outside the object's bounding
   * box. That space is counted out to this share of the box's side length.
   */
  private static final double UNSEEN_SHARE = 0.3;

  /**
   * Below this thickness-to-length ratio only one face was seen, and the object may be as deep as
   * it is long.
   */
  private static final double MAX_FACE_THICKNESS = 0.1;

  /**
   * An object with less than this share of its points in its lower half is taken to be a roof
   * scanned from above.
   */
  private static final double MIN_LOWER_HALF_SHARE = 0.05;

  /** Quantile of the points' heights taken as the object's top. */
  private static final double TOP_QUANTILE = 0.998;

  private static final int GROUND_POINTS = 5;
  private static final int FOOT_SAMPLE = 200;

  /**
   * A surface that the other epoch shows under an object becomes the object's base if it is at
   * least this many metres above the ground.
   */
  private static final double MIN_PLINTH = 0.5;

  private final Beams own;
  private final Beams other;
  private final Predicate<Vector3> counted;
  private final ToDoubleFunction<Vector3> base;
  private final double top;

  private ObjectVolume(
      Beams own,
      Beams other,
      Predicate<Vector3> counted,
      ToDoubleFunction<Vector3> base,
      double top) {
    this.own = own;
    this.other = other;
    this.counted = counted;
    this.base = base;
    this.top = top;
  }

  /**
   * Measures an object's size and volume. In the result, the epoch, number and partner fields are
   * 0.
   *
   * @param counted whether a position lies in the block being processed; an object may extend
   *     beyond it
   */
  static ChangedObject of(
      ChangedObject.Kind kind,
      PointCloud points,
      Footing footing,
      Beams beams,
      Visibility other,
      Predicate<Vector3> counted) {
    double top = Quantiles.of(points.z(), TOP_QUANTILE);
    ToDoubleFunction<Vector3> base =
        other.isTraced() ? baseOf(footing, points) : raised(baseOf(footing, points), top, other);
    Rectangle seen = Rectangle.around(points);
    Vector3 middle = seen.place(seen.first().centre(), seen.second().centre(), top);
    double foot = Math.min(top, base.applyAsDouble(middle));
    boolean roof = Quantiles.of(points.z(), MIN_LOWER_HALF_SHARE) > (foot + top) / 2;
    // Widen the box of a roof: its outermost points lie inside its true edge, by an amount that
    // depends on the point spacing.
    double spacing = Math.sqrt(seen.length() * seen.width() / points.size());
    Rectangle box = roof ? seen.widened(spacing / 4, spacing / 4) : seen;
    ObjectVolume carving = new ObjectVolume(beams, other, counted, base, top);
    Geometry hull =
        new ConvexHull(
                Arrays.stream(Sampling.scattered(points.size(), 2000))
                    .mapToObj(i -> Flat.PLAN.project(points.point(i)))
                    .toArray(Coordinate[]::new),
                Flat.GEOMETRY)
            .getConvexHull();
    PreparedGeometry inner = PreparedGeometryFactory.prepare(hull);
    int own = points.filter(Ranking.range(0, points.size()), counted).length;
    double share = (double) own / points.size();
    double boxVolume = box.length() * box.width() * (top - foot) * share;
    double volume = carving.within(box, place -> true);
    // Reduce the lower bound if beams crossed much of the box. The object may then be a lattice, so
    // that even the space that no beam crossed is mostly air.
    double openwork = Math.pow(1 - Math.min(1, volume / (boxVolume + Double.MIN_NORMAL)), 2);
    double least =
        Math.min(
            volume * (1 - openwork),
            carving.within(
                box, place -> inner.covers(Flat.GEOMETRY.createPoint(Flat.PLAN.project(place)))));
    // If carving leaves no volume, the beams are wrong or too coarse: use the box instead.
    double greatest =
        (volume > 0 ? volume : boxVolume)
            + carving.unseenAround(box)
            + carving.unseenOver(
                box,
                top - foot < MAX_FACE_THICKNESS * box.width()
                    ? box.width()
                    : UNSEEN_SHARE * (top - foot));
    double edges = edgeError(box, top - foot, spacing, beams.gapAt(middle)) * volume;
    return new ChangedObject(
        0,
        0,
        kind,
        new Vector3(middle.x(), middle.y(), (foot + top) / 2),
        own,
        new Estimate(volume, Math.max(Math.max(volume - least, greatest - volume) / 2, edges)),
        Math.max(0, Math.min(least, volume - 2 * edges)),
        Math.max(greatest, volume + 2 * edges),
        box.length(),
        box.width(),
        top - foot,
        box.at(foot),
        0);
  }

  /**
   * Returns the relative volume error that arises because the object's sides and top lie somewhere
   * between two adjacent beams.
   */
  private static double edgeError(Rectangle box, double height, double spacing, double gap) {
    return Math.min(
        1,
        Math.min(gap, Math.max(spacing, Beams.MARGIN))
                / 2
                * Math.hypot(1 / box.length(), 1 / height)
            + 0.01 / Math.max(0.01, box.width()));
  }

  private static double reachOf(Span side, Rectangle box) {
    return side.length() < MAX_FACE_THICKNESS * box.length()
        ? box.length()
        : UNSEEN_SHARE * side.length();
  }

  /**
   * Returns the height of the object's base at a position: that of the nearest ground, but no
   * higher than the object's lowest points there.
   */
  private static ToDoubleFunction<Vector3> baseOf(Footing footing, PointCloud points) {
    if (!footing.stands()) {
      double lowest = Span.of(points.z()).from();
      return place -> lowest;
    }
    Function<Vector3, double[]> beside = heightsNear(footing.ground(), GROUND_POINTS);
    Function<Vector3, double[]> own =
        heightsNear(
            points.select(Sampling.scattered(points.size(), FOOT_SAMPLE)).points(),
            FOOT_SAMPLE / 4);
    return place ->
        Math.min(
            Quantiles.median(beside.apply(place)), Span.of(own.apply(place)).from() + Beams.MARGIN);
  }

  private static Function<Vector3, double[]> heightsNear(List<Vector3> points, int count) {
    PlaceIndex plan =
        new PlaceIndex(points.stream().map(place -> new Vector3(place.x(), place.y(), 0)).toList());
    return place ->
        Arrays.stream(plan.nearest(new Vector3(place.x(), place.y(), 0), count))
            .mapToDouble(i -> points.get(i).z())
            .toArray();
  }

  /**
   * Raises the object's base onto any platform or other surface that the other epoch shows under
   * it.
   */
  private static ToDoubleFunction<Vector3> raised(
      ToDoubleFunction<Vector3> ground, double top, Beams other) {
    return place -> {
      double low = ground.applyAsDouble(place);
      double level = low + MIN_PLINTH;
      while (level < top
          && other.isOccluded(new Vector3(place.x(), place.y(), level), Vector3.UP)) {
        level += Beams.MARGIN;
      }
      return level > low + MIN_PLINTH && level < top ? level + Beams.MARGIN / 2 : low;
    };
  }

  /**
   * Returns the volume between the object's base and top that no beam crossed. Only positions in
   * the box that pass the {@code wanted} test are counted.
   */
  private double within(Rectangle box, Predicate<Vector3> wanted) {
    return sumOver(box, place -> wanted.test(place) ? filledHeightAt(place) : 0);
  }

  private double unseenOver(Rectangle box, double reach) {
    return sumOver(box, place -> unseenFrom(place, Vector3.UP, reach));
  }

  /**
   * Integrates a height function over the part of a box that lies in the current block. The
   * function is sampled at the level of the object's top.
   */
  private double sumOver(Rectangle box, ToDoubleFunction<Vector3> height) {
    double sum = 0;
    for (int row = 0; row < PROBES; row++) {
      for (int column = 0; column < PROBES; column++) {
        Vector3 place =
            box.place(
                box.first().from() + (column + 0.5) / PROBES * box.first().length(),
                box.second().from() + (row + 0.5) / PROBES * box.second().length(),
                top);
        sum += counted.test(place) ? height.applyAsDouble(place) : 0;
      }
    }
    return sum * box.length() * box.width() / (PROBES * PROBES);
  }

  /** Returns the occluded volume next to the box's sides, out to the first beam that crossed it. */
  private double unseenAround(Rectangle box) {
    double sum = 0;
    for (Rectangle turned : Stream.iterate(box, Rectangle::turned).limit(4).toList()) {

      for (int row = 0; row < PROBES; row++) {
        double across = turned.second().from() + (row + 0.5) / PROBES * turned.second().length();
        Vector3 edge = turned.place(turned.first().to(), across, top);
        double rise = Math.max(0, top - base.applyAsDouble(edge)) / LEVELS;
        for (int level = 0; level < LEVELS && counted.test(edge); level++) {
          Vector3 start = edge.minus(Vector3.UP.times((level + 0.5) * rise));
          sum +=
              unseenFrom(start, turned.along(), reachOf(turned.first(), box))
                  * rise
                  * turned.second().length()
                  / PROBES;
        }
      }
    }
    return sum;
  }

  /**
   * Returns the length of occluded space along a unit direction, up to {@code reach} or the other
   * epoch's surface.
   */
  private double unseenFrom(Vector3 start, Vector3 way, double reach) {
    double step = reach / PROBES;
    return step
        * (double)
            IntStream.range(0, PROBES)
                .mapToObj(i -> start.plus(way.times(Beams.MARGIN + (i + 0.5) * step)))
                .takeWhile(
                    place ->
                        !own.seemsEmpty(place)
                            && (other.seemsEmpty(place) || !other.isOccluded(place, way.times(-1))))
                .count();
  }

  private double filledHeightAt(Vector3 place) {
    double step = Math.max(0, top - base.applyAsDouble(place)) / LEVELS;
    return step
        * IntStream.range(0, LEVELS)
            .filter(
                level ->
                    !own.seemsEmpty(new Vector3(place.x(), place.y(), top - (level + 0.5) * step)))
            .count();
  }
}
