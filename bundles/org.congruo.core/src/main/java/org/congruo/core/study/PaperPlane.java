package org.congruo.core.study;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.noise.CirculantNoise;
import org.congruo.core.numeric.Columns;

/**
 * The simulation of Kermarrec and others (2022): a plane scanned with no time gap between its
 * lines.
 */
public final class PaperPlane {
  private PaperPlane() {}

  /**
   * Returns the congruency test statistic for each simulated pair of unmoved planes, seen head on.
   * The test wrongly assumes that their range noise is white.
   */
  public static double[] whiteStatistics(
      int lines, int perLine, double hurst, double correlatedShare, int runs, long seed) {
    int count = lines * perLine;
    // On a full grid, the design columns of the offset and the two slopes are orthogonal, so the
    // test statistic is a sum of three squares.
    List<double[]> columns =
        Stream.<IntToDoubleFunction>of(
                i -> 1,
                i -> Math.floorDiv(i, perLine) - (lines - 1) / 2.0,
                i -> i % perLine - (perLine - 1) / 2.0)
            .map(term -> IntStream.range(0, count).mapToDouble(term).toArray())
            .toList();
    CirculantNoise noise = CirculantNoise.fractional(count, hurst, correlatedShare);
    SplittableRandom random = new SplittableRandom(seed);
    double[] statistics = new double[runs];
    for (int run = 0; run < runs; run++) {
      double[] difference = noise.draw(random);
      Columns.add(difference, -1, noise.draw(random));
      statistics[run] =
          columns.stream()
              .mapToDouble(
                  column ->
                      Math.pow(Columns.dot(column, difference), 2)
                          / (2 * Columns.dot(column, column)))
              .sum();
    }
    return statistics;
  }
}
