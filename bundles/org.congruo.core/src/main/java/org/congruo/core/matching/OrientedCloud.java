package org.congruo.core.matching;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.surface.RobustSurface;
import org.congruo.core.work.Workers;

/** Points with their local planes and normals. Points on no surface are left out. Thread-safe. */
public final class OrientedCloud {
  /** Neighbourhood sizes, tried in turn until one is flat and spans several scan lines. */
  private static final int[] NEIGHBOURS = {14, 36, 96};

  /**
   * A point's neighbourhood is not enlarged further once its thickness-to-width ratio is at most
   * this.
   */
  private static final double MAX_FLAT_RATIO = 0.33;

  /**
   * A point lies on no surface, and is dropped, if its neighbourhood's thickness-to-width ratio
   * exceeds this.
   */
  private static final double MAX_THICKNESS_TO_WIDTH = 0.7;

  /** Minimum width over length of a neighbourhood; a narrower one is a single scan line. */
  private static final double MIN_WIDTH_TO_LENGTH = 0.12;

  private static final int BATCH = 4096;

  private final PointCloud points;
  private final Facet[] facets;
  private final PlaceIndex index;

  /**
   * The plane around a point.
   *
   * @param height the point's signed distance from the plane
   * @param thickness the standard deviation of its neighbours' distances from the plane
   * @param radius the distance to the furthest of those neighbours
   */
  private record Facet(
      float x, float y, float z, float height, float thickness, float radius, int neighbours) {}

  private OrientedCloud(PointCloud points, Facet[] facets) {
    this.points = points;
    this.facets = facets;
    PointCloud smoothed = points.moved(UnaryOperator.identity());
    for (int i = 0; i < facets.length; i++) {
      smoothed.set(i, smoothed(i));
    }
    // Index the points after projecting them onto their local planes. A search among the raw points
    // would favour a point whose noise resembles the query point's noise. The residuals would then
    // be too small.
    index = new PlaceIndex(smoothed);
  }

  public static OrientedCloud of(PointCloud cloud, Workers workers, Progress progress) {
    PlaceIndex raw = new PlaceIndex(cloud);
    int[] order = raw.order();
    Facet[] facets = new Facet[order.length];
    int[] kept =
        workers
            .map(
                (order.length + BATCH - 1) / BATCH,
                batch ->
                    IntStream.range(batch * BATCH, Math.min(order.length, (batch + 1) * BATCH))
                        .filter(
                            i -> {
                              Optional<Facet> facet = facetAt(cloud, raw, cloud.point(order[i]));
                              facet.ifPresent(found -> facets[i] = found);
                              return facet.isPresent();
                            })
                        .toArray(),
                "Finding the surface",
                progress)
            .stream()
            .flatMapToInt(Arrays::stream)
            .toArray();
    return new OrientedCloud(
        cloud.select(PointCloud.pick(order, kept)),
        Arrays.stream(kept).mapToObj(i -> facets[i]).toArray(Facet[]::new));
  }

  static OrientedCloud of(PointCloud cloud) {
    return of(cloud, new Workers(1), Progress.NONE);
  }

  public PointCloud points() {
    return points;
  }

  public int size() {
    return facets.length;
  }

  Vector3 point(int i) {
    return points.point(i);
  }

  /** Returns a point projected onto its local plane. */
  Vector3 smoothed(int i) {
    return points.point(i).minus(normal(i).times(facets[i].height()));
  }

  /** Returns a point's unit normal, with arbitrary sign. */
  Vector3 normal(int i) {
    return new Vector3(facets[i].x(), facets[i].y(), facets[i].z());
  }

  double thickness(int i) {
    return facets[i].thickness();
  }

  double radius(int i) {
    return facets[i].radius();
  }

  int neighbours(int i) {
    return facets[i].neighbours();
  }

  PlaceIndex index() {
    return index;
  }

  private static Optional<Facet> facetAt(PointCloud cloud, PlaceIndex index, Vector3 point) {
    Facet best = null;
    double least = MAX_THICKNESS_TO_WIDTH;
    for (int count : NEIGHBOURS) {
      if (least <= MAX_FLAT_RATIO || count > cloud.size()) {
        break;
      }
      int[] near = index.nearest(point, count);
      PrincipalAxes axes = PrincipalAxes.of(cloud, near);
      double roundness =
          Math.max(
              axes.thickness() / axes.width(),
              MAX_FLAT_RATIO * MAX_FLAT_RATIO * axes.length() / axes.width()
                  - MAX_FLAT_RATIO * MAX_FLAT_RATIO / MIN_WIDTH_TO_LENGTH
                  + MAX_THICKNESS_TO_WIDTH);
      if (roundness < least) {
        least = roundness;
        Vector3 normal = axes.normal();
        best =
            new Facet(
                (float) normal.x(),
                (float) normal.y(),
                (float) normal.z(),
                (float) normal.dot(point.minus(axes.centroid())),
                (float)
                    Math.max(
                        RobustSurface.MIN_SIGMA,
                        axes.thickness() * Math.sqrt(count / (count - 3.0))),
                (float) cloud.point(near[count - 1]).minus(point).length(),
                count);
      }
    }
    return Optional.ofNullable(best);
  }
}
