package org.congruo.core.surface;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;

/** Random points of one patch. */
final class Patches {
  private Patches() {}

  /**
   * Returns random points in a unit square about the origin. A {@code leastU} above -0.5 leaves one
   * side of the square empty.
   */
  static PatchPoints of(
      SplittableRandom random, int count, double leastU, DoubleBinaryOperator surface) {
    double[] u = random.doubles(count, leastU, 0.5).toArray();
    double[] v = random.doubles(count, -0.5, 0.5).toArray();
    double[] height =
        IntStream.range(0, count).mapToDouble(i -> surface.applyAsDouble(u[i], v[i])).toArray();
    Epoch epoch = new Epoch("test", PointCloud.of(u, v, height), 0, List.of());
    return new PatchPoints(epoch, Vector3.UP, IntStream.range(0, count).toArray(), u, v, height);
  }
}
