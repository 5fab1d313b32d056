package org.congruo.core.classify;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;

/** Small seeded clouds with known surfaces. */
final class Clouds {
  private Clouds() {}

  static List<Vector3> drawn(long seed, int count, Function<SplittableRandom, Vector3> point) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> point.apply(random)).limit(count).toList();
  }

  /** Returns a random point in the box from the origin to (x, y, z). */
  static Vector3 slab(SplittableRandom random, double x, double y, double z) {
    return new Vector3(x * random.nextDouble(), y * random.nextDouble(), z * random.nextDouble());
  }

  /** Returns a random point on one of the three faces that meet at a corner of a 0.3 m cube. */
  static Vector3 corner(SplittableRandom random) {
    int face = random.nextInt(3);
    return slab(random, face == 0 ? 0 : 0.3, face == 1 ? 0 : 0.3, face == 2 ? 0 : 0.3);
  }

  /** Samples a height function on a jittered square grid around the origin, with 1 mm of noise. */
  static List<Vector3> surface(double half, double step, DoubleBinaryOperator height) {
    SplittableRandom random = new SplittableRandom(1);
    List<Vector3> points = new ArrayList<>();
    int count = (int) Math.round(2 * half / step);
    for (int i = 0; i < count * count; i++) {
      int row = i / count;
      double x = step * (i % count + random.nextDouble(0.3, 0.7)) - half;
      double y = step * (row + random.nextDouble(0.3, 0.7)) - half;
      points.add(new Vector3(x, y, height.applyAsDouble(x, y) + 0.001 * random.nextGaussian()));
    }
    return points;
  }

  static List<Vector3> both(List<Vector3> first, List<Vector3> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  static StoredScan scanOf(List<Vector3> points) {
    return StoredScan.of(new Epoch("scan", PointCloud.of(points), 0, List.of()));
  }

  static SurfaceLabels labelsOf(List<Vector3> points) {
    return new SurfaceLabels(scanOf(points), place -> false, true, Workers.ONE, Progress.NONE);
  }

  static Neighbourhood groupOf(List<Vector3> points) {
    return new Neighbourhood(PointCloud.of(points), Ranking.range(0, points.size()));
  }

  /** Draws 100 neighbourhoods of random points, and returns the share that pass a test. */
  static double shareOf(Function<SplittableRandom, Vector3> point, Predicate<Neighbourhood> test) {
    return IntStream.range(0, 100)
            .filter(seed -> test.test(groupOf(drawn(seed, Neighbourhood.MAX_POINTS, point))))
            .count()
        / 100.0;
  }
}
