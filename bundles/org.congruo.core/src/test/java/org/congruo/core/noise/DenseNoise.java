package org.congruo.core.noise;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.numeric.Ranking;
import org.ejml.simple.SimpleMatrix;

/** Covariances written out in full, from the exact formulas. */
final class DenseNoise {
  private DenseNoise() {}

  /**
   * Returns shuffled sample times that imitate short scan lines. Some samples are missing, and a
   * long pause for the turn of the scanner's mirror separates the lines.
   */
  static double[] irregularTimes(int count, SplittableRandom random) {
    double[] times = new double[count];
    Arrays.setAll(
        times,
        i ->
            i == 0
                ? 0
                : times[i - 1]
                    + (random.nextInt(15) == 0
                        ? random.nextInt(500, 90_000)
                        : random.nextInt(8) == 0 ? random.nextInt(2, 9) : 1));
    for (int i = count - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      double swapped = times[i];
      times[i] = times[other];
      times[other] = swapped;
    }
    return times;
  }

  static Sequence sequence(double[] times) {
    int[] order = Ranking.ascending(times);
    return new Sequence(
        order,
        IntStream.range(0, order.length)
            .mapToDouble(
                k -> k == 0 ? Double.POSITIVE_INFINITY : times[order[k]] - times[order[k - 1]])
            .toArray());
  }

  static SimpleMatrix matrix(
      double[] times, double[] left, double[] right, DoubleUnaryOperator correlation) {
    SimpleMatrix dense = new SimpleMatrix(times.length, times.length);
    for (int i = 0; i < times.length; i++) {
      for (int j = 0; j < times.length; j++) {
        dense.set(
            i, j, left[i] * right[j] * correlation.applyAsDouble(Math.abs(times[i] - times[j])));
      }
    }
    return dense;
  }
}
