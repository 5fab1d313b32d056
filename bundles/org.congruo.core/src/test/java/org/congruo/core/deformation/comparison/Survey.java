package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;

/** Points scattered over surfaces in map coordinates, with white noise. */
final class Survey {
  static final Vector3 SITE = new Vector3(500_000, 5_800_000, 100);
  static final double SIGMA = 0.0015;

  private final double sigma;
  private final SplittableRandom random;
  private final List<Vector3> points = new ArrayList<>();

  Survey(long seed) {
    this(seed, SIGMA);
  }

  Survey(long seed, double sigma) {
    this.sigma = sigma;
    random = new SplittableRandom(seed * 7919);
  }

  /**
   * Adds random, noisy points on a parametric surface. {@code place} maps two parameters between 0
   * and 1 to a position.
   */
  Survey surface(int count, BiFunction<Double, Double, Vector3> place) {
    for (int i = 0; i < count; i++) {
      Vector3 error =
          new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      points.add(
          place
              .apply(random.nextDouble(), random.nextDouble())
              .plus(error.times(sigma))
              .plus(SITE));
    }
    return this;
  }

  Survey rectangle(int count, Vector3 corner, Vector3 first, Vector3 second) {
    return surface(count, (a, b) -> corner.plus(first.times(a)).plus(second.times(b)));
  }

  Survey wall(int count, double x, double side) {
    return rectangle(count, new Vector3(x, 0, 0), new Vector3(0, side, 0), new Vector3(0, 0, side));
  }

  Survey floor(int count, double z, double side) {
    return rectangle(count, new Vector3(0, 0, z), new Vector3(side, 0, 0), new Vector3(0, side, 0));
  }

  Survey clutter(int count, Vector3 corner, Vector3 size) {
    return surface(
        count,
        (a, b) ->
            corner.plus(new Vector3(a * size.x(), b * size.y(), random.nextDouble() * size.z())));
  }

  Epoch toEpoch(Vector3... stations) {
    return new Epoch(
        "survey", PointCloud.of(points), 0, Stream.of(stations).map(SITE::plus).toList());
  }
}
