package org.congruo.core.shape;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.surface.RobustSurface;
import org.jspecify.annotations.Nullable;

/** Cuts a sphere target out of a whole scan, near an approximate position. */
public final class TargetFinder {

  /**
   * Maximum number of searches for the sphere; the dominant surface is removed after each failure.
   */
  private static final int MAX_ATTEMPTS = 4;

  private static final int MIN_POINTS = 30;

  /** Maximum scatter of a target's points, as a share of its radius. */
  private static final double MAX_RELATIVE_SIGMA = 0.12;

  private TargetFinder() {}

  /**
   * Returns the points on the sphere target near a position, or empty if no sphere is found. A
   * little clutter may remain.
   *
   * @param reach the search radius around {@code place}, in metres
   */
  public static Optional<Epoch> cut(
      Epoch scan, Vector3 place, double reach, @Nullable Double radius) {
    PointCloud whole = scan.cloud();
    Epoch around =
        scan.select(
            IntStream.range(0, whole.size())
                .filter(i -> whole.point(i).minus(place).length() <= reach)
                .toArray());
    PointCloud near = around.cloud();
    Vector3[] rest = near.size() == 0 ? new Vector3[0] : RobustStart.sample(near, place);
    for (int planes = 0; planes < MAX_ATTEMPTS && rest.length >= MIN_POINTS; planes++) {
      Optional<RobustStart> sphere =
          attempt(Sphere.family(radius), rest, scan).filter(start -> isTarget(start, reach));
      if (sphere.isPresent()) {
        RobustStart start = sphere.get();
        int[] onIt =
            IntStream.range(0, near.size())
                .filter(
                    i ->
                        Math.abs(start.member().distance(near.point(i).minus(place)))
                            < 2 * RobustStart.BAND * start.sigma())
                .toArray();
        return Optional.of(around.select(onIt));
      }
      // Remove the dominant surface: a wall or floor may have more points than the target.
      PointCloud left = PointCloud.of(Arrays.asList(rest));
      int[] all = IntStream.range(0, left.size()).toArray();
      int[] surface = new RobustSurface(left, reach / 10, scan.resolution()).find(all, all);
      rest =
          Arrays.stream(all)
              .filter(i -> Arrays.binarySearch(surface, i) < 0)
              .mapToObj(left::point)
              .toArray(Vector3[]::new);
    }
    return Optional.empty();
  }

  private static Optional<RobustStart> attempt(Shape.Family family, Vector3[] points, Epoch scan) {
    try {
      return Optional.of(RobustStart.of(family, points, scan.resolution()));
    } catch (BadInputException noSuchShape) {
      return Optional.empty();
    }
  }

  private static boolean isTarget(RobustStart start, double reach) {
    double[] parameters = start.member().parameters();
    double radius = ((Sphere) start.member().shape()).radius(parameters);
    return radius < reach
        && Vector3.of(parameters).length() < reach
        && start.sigma() < MAX_RELATIVE_SIGMA * radius;
  }
}
