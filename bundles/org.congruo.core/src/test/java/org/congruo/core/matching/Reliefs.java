package org.congruo.core.matching;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;

/** Simulated scans of surfaces that are given as heights. */
final class Reliefs {
  static final double NOISE = 0.001;

  private Reliefs() {}

  /** Bumps that do not repeat within a few metres. */
  static double bumps(double x, double y) {
    return 0.04
        * (Math.sin(5.1 * x + 1.3 * y * y)
            + Math.sin(4.3 * y + 1 + 1.7 * x * x)
            + Math.sin(3.1 * x - 6.7 * y));
  }

  /** Scatters points over a square about the origin. */
  static PointCloud scan(long seed, int count, double side, DoubleBinaryOperator height) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Vector3> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double x = side * (random.nextDouble() - 0.5);
      double y = side * (random.nextDouble() - 0.5);
      points.add(new Vector3(x, y, height.applyAsDouble(x, y) + NOISE * random.nextGaussian()));
    }
    return PointCloud.of(points);
  }
}
