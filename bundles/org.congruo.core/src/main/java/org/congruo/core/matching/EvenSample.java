package org.congruo.core.matching;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.voxel.Voxel;

/**
 * Voxel subsampling to one point per cube, so that dense areas near a scanner carry no extra
 * weight.
 */
final class EvenSample {
  private static final int ROUNDS = 6;

  /** Relative tolerance on the target number of cubes. */
  private static final double NEAR_ENOUGH = 0.15;

  /**
   * Number of points sampled per wanted cube when choosing the cube size; enough to hit nearly
   * every cube.
   */
  private static final int POINTS_PER_CUBE = 12;

  private EvenSample() {}

  /**
   * Returns the cube edge that gives about {@code cubes} occupied cubes, but at most one per two
   * points.
   */
  static double sideFor(PointCloud cloud, int cubes) {
    double wanted = Math.min(cubes, cloud.size() / 2.0);
    PointCloud some = cloud.select(Sampling.scattered(cloud.size(), POINTS_PER_CUBE * cubes));
    double side = some.bounds().size().length() / Math.sqrt(wanted) + 1e-9;
    for (int round = 0; round < ROUNDS; round++) {
      double ratio = of(some, side).size() / wanted;
      side *= Math.sqrt(ratio);
      if (Math.abs(ratio - 1) < NEAR_ENOUGH) {
        break;
      }
    }
    return side;
  }

  /**
   * Returns one randomly chosen point from each cube. Choosing the first point, or the point
   * nearest the cube's centre, would bias the sample to one side of the surface.
   */
  static PointCloud of(PointCloud cloud, double side) {
    SplittableRandom random = new SplittableRandom(1);
    Map<Voxel, int[]> chosen = new HashMap<>();
    for (int i = 0; i < cloud.size(); i++) {
      int[] seenAndPoint =
          chosen.computeIfAbsent(Voxel.containing(cloud.point(i), side), cube -> new int[2]);
      seenAndPoint[1] = random.nextInt(++seenAndPoint[0]) == 0 ? i : seenAndPoint[1];
    }
    return cloud.select(chosen.values().stream().mapToInt(cube -> cube[1]).sorted().toArray());
  }

  /** Returns the centroid of the points in each cube. */
  static PointCloud means(PointCloud cloud, double side) {
    return PointCloud.of(
        IntStream.range(0, cloud.size())
            .mapToObj(cloud::point)
            .collect(
                Collectors.groupingBy(
                    place -> Voxel.containing(place, side),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(
                places ->
                    places.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / places.size()))
            .toList());
  }
}
