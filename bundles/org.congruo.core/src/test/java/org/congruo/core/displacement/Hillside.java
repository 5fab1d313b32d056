package org.congruo.core.displacement;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;
import org.hipparchus.util.FastMath;

/** A slope with fractal relief, surveyed at random places. */
final class Hillside {
  static final double SIDE = 60;
  static final double RADIUS = 15;
  static final Vector3 SLIDE = new Vector3(-0.5, 0.2, -0.12);

  private Hillside() {}

  /**
   * Returns relief with the standard deviation {@code height}, and wavelengths from 1.5 m to 30 m.
   */
  static DoubleBinaryOperator relief(double height, Random random) {
    double[][] waves =
        IntStream.range(0, 40)
            .mapToObj(
                k -> {
                  double length = 1.5 * Math.pow(20, k / 39.0);
                  double heading = 2 * Math.PI * random.nextDouble();
                  return new double[] {
                    2 * Math.PI / length * Math.cos(heading),
                    2 * Math.PI / length * Math.sin(heading),
                    7 * random.nextDouble(),
                    Math.pow(length, 0.75)
                  };
                })
            .toArray(double[][]::new);
    double scale =
        height / Math.sqrt(Arrays.stream(waves).mapToDouble(wave -> wave[3] * wave[3] / 2).sum());
    return (x, y) -> {
      double sum = 0.25 * x;
      for (double[] wave : waves) {
        sum += scale * wave[3] * FastMath.sin(wave[0] * x + wave[1] * y + wave[2]);
      }
      return sum;
    };
  }

  static double fromMiddle(Vector3 place) {
    return Math.hypot(place.x() - SIDE / 2, place.y() - SIDE / 2);
  }

  static Vector3 slid(Vector3 place) {
    return fromMiddle(place) < RADIUS ? place.plus(SLIDE) : place;
  }

  /** Samples the ground at 30 points per square metre, and applies the movement to each point. */
  static PointCloud survey(
      double side,
      DoubleBinaryOperator ground,
      UnaryOperator<Vector3> movement,
      double noise,
      Random random) {
    return PointCloud.of(
        Stream.generate(
                () -> {
                  double x = side * random.nextDouble();
                  double y = side * random.nextDouble();
                  return movement
                      .apply(new Vector3(x, y, ground.applyAsDouble(x, y)))
                      .plus(Vector3.UP.times(noise * random.nextGaussian()));
                })
            .limit((long) (30 * side * side))
            .toList());
  }

  static List<Displacement> measure(PointCloud reference, PointCloud later, double window) {
    return new DisplacementField(window, window, Workers.allCores())
        .measure(
            StoredScan.of(new Epoch("a", reference, 0, List.of())),
            StoredScan.of(new Epoch("b", later, 0, List.of())),
            Progress.NONE);
  }

  static boolean covers(Displacement one, Vector3 truth) {
    return new QuadraticFormTest(one.shift().dimensions(), Double.POSITIVE_INFINITY)
            .pValue(one.shift().minus(truth).statistic())
        > 0.05;
  }
}
