package org.congruo.core.scans;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.shape.TargetFinder;
import org.congruo.core.store.PointStore;
import org.congruo.core.surface.PrincipalAxes;
import org.ejml.simple.SimpleMatrix;

/** Finds a control point among the points that one scan has around it. */
public final class ControlSearch {
  /** Maximum expected offset of a target from its surveyed position, in metres. */
  private static final double SEARCH_RADIUS = 0.35;

  /** Maximum radius of a painted mark, in metres. */
  private static final double MAX_MARK_RADIUS = 0.5;

  /** The ground plane is fitted to at least this many nearest points, if there are that many. */
  private static final int PLANE_POINTS = 12;

  private static final int MIN_POINTS = 6;

  /** Minimum intensity ratio of paint to ground. */
  private static final double MIN_CONTRAST = 1.5;

  /** Iterations of the plane, circle and sphere fits. */
  private static final int ROUNDS = 8;

  /** Sigma floor of a target's position, in metres. */
  private static final double MIN_SIGMA = 0.0005;

  /**
   * A control point as measured in one scan.
   *
   * @param normal the ground's unit normal; straight up for a sphere
   * @param sideways the position's sigma parallel to the ground, in metres; infinite for a height
   *     point
   */
  record Found(
      ControlPoint.Kind kind,
      Vector3 place,
      double time,
      Vector3 normal,
      double sigma,
      double sideways) {}

  private ControlSearch() {}

  /**
   * Returns the points around each given position. The radius covers the target search, and is at
   * least {@code cell} metres.
   */
  public static List<PointCloud> gather(PointStore points, List<Vector3> places, double cell) {
    if (places.isEmpty()) {
      return List.of();
    }
    double reach = Math.max(SEARCH_RADIUS + MAX_MARK_RADIUS, cell);
    List<CloudCollector> near = Stream.generate(CloudCollector::new).limit(places.size()).toList();
    points.forEach(
        (chunk, first) -> {
          Bounds box = chunk.bounds();
          for (int k = 0; k < places.size(); k++) {
            Vector3 place = places.get(k);
            if (first == 0 || box.gapTo(new Bounds(place, place)) < reach) {
              near.get(k)
                  .accept(
                      chunk.select(
                          chunk.filter(
                              Ranking.range(0, chunk.size()),
                              point -> point.minus(place).length() < reach)));
            }
          }
        });
    return near.stream().map(CloudCollector::toCloud).toList();
  }

  static Optional<Found> find(ControlPoint control, PointCloud near) {
    if (near.size() < MIN_POINTS) {
      return Optional.empty();
    }
    return control.kind() == ControlPoint.Kind.SPHERE
        ? sphere(control, near)
        : onGround(control, near);
  }

  private static Optional<Found> sphere(ControlPoint control, PointCloud near) {
    return TargetFinder.cut(
            new Epoch(control.id(), near, 0, List.of()),
            control.place(),
            SEARCH_RADIUS + Objects.requireNonNullElse(control.radius(), 0.1),
            control.radius())
        .map(Epoch::cloud)
        .flatMap(
            cloud -> {
              double[] weights = new double[cloud.size()];
              Arrays.fill(weights, 1);
              return Round.fit(
                      cloud.points(), weights, List.of(Vector3.EAST, Vector3.NORTH, Vector3.UP), 0)
                  .map(
                      round ->
                          new Found(
                              ControlPoint.Kind.SPHERE,
                              round.centre(),
                              timeOf(cloud),
                              Vector3.UP,
                              round.sigma(),
                              round.sigma()));
            });
  }

  private static Optional<Found> onGround(ControlPoint control, PointCloud near) {
    int[] all = Ranking.range(0, near.size());
    double[] gaps =
        Arrays.stream(all)
            .mapToDouble(i -> near.point(i).minus(control.place()).length())
            .toArray();
    Ranking.sort(all, gaps);
    int[] close =
        Arrays.copyOf(
            all,
            Math.max(
                Math.min(all.length, PLANE_POINTS),
                (int)
                    Arrays.stream(gaps)
                        .filter(gap -> gap < gaps[all[0]] + MAX_MARK_RADIUS)
                        .count()));
    PrincipalAxes plane = PrincipalAxes.of(near, close);
    int[] kept = close;
    for (int round = 0; round < ROUNDS; round++) {
      double[] heights =
          Arrays.stream(near.along(plane.normal(), plane.centroid(), close))
              .map(Math::abs)
              .toArray();
      kept =
          new Span(0, MIN_SIGMA + 3 * Quantiles.median(heights) / Quantiles.MEDIAN_ABSOLUTE_NORMAL)
              .inside(close, heights);
      plane = PrincipalAxes.of(near, kept);
    }
    Vector3 offset = control.place().minus(plane.centroid());
    double leverage =
        Math.pow(offset.dot(plane.along()) / plane.length(), 2)
            + Math.pow(offset.dot(plane.across()) / plane.width(), 2);
    // Reject a plane that is extrapolated or rests on a single scan line.
    if (kept.length < MIN_POINTS || !(leverage < 4) || plane.width() < 3 * plane.thickness()) {
      return Optional.empty();
    }
    Vector3 normal = plane.normal().times(plane.normal().z() < 0 ? -1 : 1);
    Found height =
        new Found(
            ControlPoint.Kind.HEIGHT,
            control.place().minus(normal.times(offset.dot(normal))),
            timeOf(near.select(kept)),
            normal,
            MIN_SIGMA + plane.thickness() * Math.sqrt((1 + leverage) / (kept.length - 3)),
            Double.POSITIVE_INFINITY);
    return Optional.of(
        control.kind() == ControlPoint.Kind.HEIGHT
            ? height
            : mark(height, plane, near).orElse(height));
  }

  /**
   * Locates a painted mark by fitting a circle to its edge. Edge points lie midway between bright
   * and dark points that are each other's nearest neighbours.
   */
  private static Optional<Found> mark(Found height, PrincipalAxes plane, PointCloud near) {
    PointCloud flat =
        near.select(
            near.filter(
                Ranking.range(0, near.size()),
                place ->
                    Math.abs(place.minus(height.place()).dot(height.normal()))
                            < 4 * plane.thickness() + SEARCH_RADIUS / 20
                        && place.minus(height.place()).length() < SEARCH_RADIUS + MAX_MARK_RADIUS));
    float[] intensity = flat.intensity();
    if (intensity == null || flat.size() < PLANE_POINTS) {
      return Optional.empty();
    }
    double[] values = IntStream.range(0, flat.size()).mapToDouble(i -> intensity[i]).toArray();
    double dark = Quantiles.of(values, 0.3);
    double paint = Quantiles.of(values, 1 - 2.0 / values.length);
    Map<Boolean, List<Vector3>> byPaint =
        IntStream.range(0, values.length)
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    i -> values[i] > (dark + paint) / 2,
                    Collectors.mapping(flat::point, Collectors.toList())));
    List<Vector3> bright = byPaint.getOrDefault(true, List.of());
    List<Vector3> ground = byPaint.getOrDefault(false, List.of());
    if (paint < MIN_CONTRAST * dark || bright.size() < MIN_POINTS) {
      return Optional.empty();
    }
    PlaceIndex ofGround = new PlaceIndex(ground);
    PlaceIndex ofPaint = new PlaceIndex(bright);
    List<Vector3> edge = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int i = 0; i < bright.size(); i++) {
      Vector3 other = ground.get(ofGround.nearest(bright.get(i), 1)[0]);
      if (ofPaint.nearest(other, 1)[0] == i) {
        edge.add(bright.get(i).plus(other).times(0.5));
        weights.add(12 / Math.pow(MIN_SIGMA + other.minus(bright.get(i)).length(), 2));
      }
    }
    // Accept the paint only if it is one round spot. This rejects lane markings and groups of
    // spots.
    return Round.fit(edge, weights.build().toArray(), List.of(plane.along(), plane.across()), 1)
        .filter(
            round ->
                round.radius() < MAX_MARK_RADIUS
                    && round.sigma() < round.radius() / 4
                    && bright.stream()
                        .allMatch(
                            place ->
                                place.minus(round.centre()).length()
                                    < Math.sqrt(2) * round.radius() + 3 * round.sigma()))
        .map(
            round ->
                new Found(
                    ControlPoint.Kind.MARK,
                    round
                        .centre()
                        .minus(
                            height
                                .normal()
                                .times(round.centre().minus(height.place()).dot(height.normal()))),
                    height.time(),
                    height.normal(),
                    height.sigma(),
                    round.sigma()));
  }

  private static double timeOf(PointCloud cloud) {
    double[] times = cloud.time();
    return times == null ? 0 : Quantiles.median(times);
  }

  /** A circle or a sphere, with the sigma of its centre in the worst direction. */
  private record Round(Vector3 centre, double radius, double sigma) {
    /**
     * Fits by least squares from an algebraic start. The variance factor is at least {@code
     * minFactor}.
     */
    static Optional<Round> fit(
        List<Vector3> points, double[] weights, List<Vector3> axes, double minFactor) {
      int size = axes.size();
      if (points.size() < size + 3) {
        return Optional.empty();
      }
      Vector3 origin = points.get(0);
      SimpleMatrix design = new SimpleMatrix(points.size(), size + 1);
      SimpleMatrix right = new SimpleMatrix(points.size(), 1);
      double[] centre = new double[size];
      double radius = 0;
      SimpleMatrix cofactors = design;
      for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < points.size(); i++) {
          Vector3 point = points.get(i).minus(origin);
          double[] arm =
              IntStream.range(0, size)
                  .mapToDouble(k -> point.dot(axes.get(k)) - centre[k])
                  .toArray();
          double length = Math.sqrt(Columns.dot(arm, arm));
          double root = Math.sqrt(weights[i]);
          design.setRow(
              i,
              0,
              Columns.times(
                  root,
                  Columns.join(Columns.times(round == 0 ? 2 : 1 / length, arm), new double[] {1})));
          right.set(i, root * (round == 0 ? length * length : length - radius));
        }
        if (design.hasUncountable()) {
          return Optional.empty();
        }
        cofactors = design.transpose().mult(design).pseudoInverse();
        SimpleMatrix step = cofactors.mult(design.transpose().mult(right));
        Arrays.setAll(centre, k -> centre[k] + step.get(k));
        radius =
            round == 0
                ? Math.sqrt(step.get(size) + Columns.dot(centre, centre))
                : radius + step.get(size);
      }
      double factor = Math.max(minFactor, right.dot(right) / (points.size() - size - 1));
      Vector3 place =
          IntStream.range(0, size)
              .mapToObj(k -> axes.get(k).times(centre[k]))
              .reduce(origin, Vector3::plus);
      return Optional.of(
          new Round(
              place,
              radius,
              MIN_SIGMA
                  + Math.sqrt(
                      factor * cofactors.extractMatrix(0, size, 0, size).svd().getSingleValue(0))));
    }
  }
}
