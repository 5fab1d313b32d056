package org.congruo.core.accuracy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.ejml.simple.SimpleMatrix;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;

/**
 * Interpolates a cloud's height at one position. The nearest points are collected separately in
 * each quadrant, so that they surround the position even between scan lines. The height comes from
 * a fitted plane if the points are dense, and from a triangulation if they are sparse.
 */
public final class SurfaceProbe {

  /** Number of nearest points kept in each quadrant around the position. */
  private static final int PER_QUADRANT = 8;

  /** Search radius, in metres. */
  private static final double SEARCH_RADIUS = 100;

  /** Radius of the plane fit, in metres. */
  private static final double PLANE_RADIUS = 0.25;

  /** Minimum points per quadrant within {@link #PLANE_RADIUS} for a plane fit. */
  private static final int MIN_PLANE_POINTS_PER_QUADRANT = 2;

  /** Minimum height gap, in metres, that separates two surfaces such as a road and a bridge. */
  private static final double MIN_HEADROOM = 1;

  private static final Comparator<Vector3> NEAREST_FIRST =
      Comparator.comparingDouble(SurfaceProbe::squared).thenComparingDouble(Vector3::z);

  private final Vector3 place;

  /** The nearest points per quadrant, relative to the position, with the furthest at the head. */
  private final List<Queue<Vector3>> quadrants =
      Stream.<Queue<Vector3>>generate(() -> new PriorityQueue<>(NEAREST_FIRST.reversed()))
          .limit(4)
          .toList();

  private final double[] limits = {
    SEARCH_RADIUS * SEARCH_RADIUS,
    SEARCH_RADIUS * SEARCH_RADIUS,
    SEARCH_RADIUS * SEARCH_RADIUS,
    SEARCH_RADIUS * SEARCH_RADIUS
  };

  /**
   * The interpolation result, in metres.
   *
   * @param residual the surface height minus the check point's height; NaN if no triangle encloses
   *     the check point
   * @param gap the horizontal distance from the check point to the nearest point of the cloud
   * @param spacing the median distance between neighbouring points
   */
  public record Reading(double residual, double gap, double spacing) {}

  public SurfaceProbe(Vector3 place) {
    this.place = place;
  }

  /**
   * Adds a chunk of the cloud, keeping only the points nearest to the position. The chunk is
   * skipped if its bounding box is too far away.
   */
  public void offer(PointCloud points, Bounds box) {
    double furthest = Arrays.stream(limits).max().orElseThrow();
    double outX = Math.max(0, Math.max(box.min().x() - place.x(), place.x() - box.max().x()));
    double outY = Math.max(0, Math.max(box.min().y() - place.y(), place.y() - box.max().y()));
    if (outX * outX + outY * outY > furthest) {
      return;
    }
    for (int i = 0; i < points.size(); i++) {
      double dx = points.x()[i] - place.x();
      double dy = points.y()[i] - place.y();
      double squared = dx * dx + dy * dy;
      if (squared <= furthest) {
        int quadrant = (dx < 0 ? 1 : 0) + (dy < 0 ? 2 : 0);
        if (squared <= limits[quadrant]) {
          keep(quadrant, new Vector3(dx, dy, points.z()[i] - place.z()));
          furthest = Math.max(Math.max(limits[0], limits[1]), Math.max(limits[2], limits[3]));
        }
      }
    }
  }

  public Reading read() {
    List<Vector3> near =
        onLevel(quadrants.stream().flatMap(Queue::stream).sorted(NEAREST_FIRST).toList());
    if (near.size() < 3) {
      return new Reading(
          Double.NaN, near.isEmpty() ? Double.NaN : Math.sqrt(squared(near.get(0))), 0);
    }
    double gap = Math.sqrt(squared(near.get(0)));
    double spacing =
        Quantiles.median(
            near.stream()
                .mapToDouble(
                    point ->
                        Math.sqrt(
                            near.stream()
                                .mapToDouble(other -> squared(other.minus(point)))
                                .filter(apart -> apart > 0)
                                .min()
                                .orElse(0)))
                .toArray());
    Coordinate origin = new Coordinate(0, 0);
    Geometry triangles = triangulate(near);
    for (int i = 0; i < triangles.getNumGeometries(); i++) {
      Coordinate[] corners = triangles.getGeometryN(i).getCoordinates();
      if (PointLocation.isInRing(origin, corners)
          && Triangle.area(corners[0], corners[1], corners[2]) > 0) {
        return new Reading(
            isDense(near)
                ? planeThrough(near)
                : Triangle.interpolateZ(origin, corners[0], corners[1], corners[2]),
            gap,
            spacing);
      }
    }
    return new Reading(Double.NaN, gap, spacing);
  }

  /**
   * Splits the points into layers at large height gaps, and returns the layer nearest to the check
   * point's height, such as the road under a bridge.
   */
  private static List<Vector3> onLevel(List<Vector3> near) {
    if (near.isEmpty()) {
      return near;
    }
    double gap = Math.max(MIN_HEADROOM, Math.sqrt(squared(near.get(near.size() - 1))));
    double[] heights = near.stream().mapToDouble(Vector3::z).sorted().toArray();
    int low = Ranking.ascending(Arrays.stream(heights).map(Math::abs).toArray())[0];
    int high = low;
    while (low > 0 && heights[low] - heights[low - 1] < gap) {
      low--;
    }
    while (high < heights.length - 1 && heights[high + 1] - heights[high] < gap) {
      high++;
    }
    Span level = new Span(heights[low], heights[high]);
    return near.stream().filter(point -> level.contains(point.z())).toList();
  }

  private boolean isDense(List<Vector3> near) {
    return quadrants.stream()
        .allMatch(
            kept ->
                kept.stream().filter(near::contains).filter(SurfaceProbe::isOnPlane).count()
                    >= MIN_PLANE_POINTS_PER_QUADRANT);
  }

  private static boolean isOnPlane(Vector3 offset) {
    return squared(offset) <= PLANE_RADIUS * PLANE_RADIUS;
  }

  private static double planeThrough(List<Vector3> near) {
    List<Vector3> points = near.stream().filter(SurfaceProbe::isOnPlane).toList();
    SimpleMatrix design =
        new SimpleMatrix(
            points.stream()
                .map(point -> new double[] {1, point.x(), point.y()})
                .toArray(double[][]::new));
    return design.solve(new SimpleMatrix(points.stream().mapToDouble(Vector3::z).toArray())).get(0);
  }

  private static Geometry triangulate(List<Vector3> points) {
    DelaunayTriangulationBuilder builder = new DelaunayTriangulationBuilder();
    builder.setSites(
        points.stream().map(point -> new Coordinate(point.x(), point.y(), point.z())).toList());
    return builder.getTriangles(new GeometryFactory());
  }

  private void keep(int quadrant, Vector3 point) {
    Queue<Vector3> kept = quadrants.get(quadrant);
    kept.add(point);
    if (kept.size() > PER_QUADRANT) {
      kept.remove();
      limits[quadrant] = squared(kept.element());
    }
  }

  private static double squared(Vector3 offset) {
    return offset.x() * offset.x() + offset.y() * offset.y();
  }
}
