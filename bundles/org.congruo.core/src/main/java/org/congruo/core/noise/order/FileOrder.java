package org.congruo.core.noise.order;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.Sequence;
import org.congruo.core.noise.sensor.Beam;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.jspecify.annotations.Nullable;

/**
 * The scan order taken from the order of points in the file. A time gap of one mirror revolution is
 * assumed between scan lines.
 */
final class FileOrder {
  /** Up to this many points may be missing from a line without ending it. */
  private static final int MAX_MISSING = 3;

  /** Number of consecutive point pairs from which the median angular step is taken. */
  private static final int STEP_SAMPLE = 50;

  /**
   * A file counts as in scan order if more than this share of its points continue a straight line
   * from their predecessors.
   */
  private static final double MIN_STRAIGHT_SHARE = 0.35;

  /** Minimum cosine (26 degrees) between consecutive steps along a scan line. */
  private static final double MIN_STRAIGHT_COSINE = 0.9;

  private FileOrder() {}

  /**
   * Returns the order and time gaps of a patch's points. The gap between scan lines is one mirror
   * revolution, whose length in samples follows from the angular step. The angular step is measured
   * from {@code beams}. If {@code beams} is null, it is the point spacing divided by {@code
   * assumedRange}, in metres.
   */
  static Sequence of(PatchPoints points, @Nullable IntFunction<Beam> beams, double assumedRange) {
    int[] order = ranks(points);
    double[] gaps = new double[order.length];
    double[] steps = new double[order.length];
    for (int place = 1; place < order.length; place++) {
      steps[place] = step(points, order[place - 1], order[place]).length();
    }
    double usualStep = Quantiles.median(steps);
    for (int place = 1; place < order.length; place++) {
      int apart = points.numbers()[order[place]] - points.numbers()[order[place - 1]];
      gaps[place] = apart <= MAX_MISSING && steps[place] < (apart + 3) * usualStep ? apart : -apart;
    }
    double turn =
        LineOrder.turnFor(
            beams == null ? usualStep / assumedRange : angularStep(order, gaps, beams));
    Arrays.setAll(gaps, place -> gaps[place] > 0 ? gaps[place] : Math.max(turn, -gaps[place]));
    gaps[0] = Double.POSITIVE_INFINITY;
    return new Sequence(order, gaps);
  }

  /** Returns whether enough points continue a straight line from their predecessors in the file. */
  static boolean followsScanLines(List<EpochResiduals> sample) {
    long straight = 0;
    long all = 0;
    for (EpochResiduals seen : sample) {
      PatchPoints points = seen.points();
      int[] order = ranks(points);
      // In dense patches, take directions over several points, since noise dominates a single step.
      int chord = Math.max(1, (int) Math.sqrt(order.length) / 10);
      for (int place = 2 * chord; place < order.length; place++) {
        Vector3 first = step(points, order[place - 2 * chord], order[place - chord]);
        Vector3 second = step(points, order[place - chord], order[place]);
        boolean consecutive =
            points.numbers()[order[place]] - points.numbers()[order[place - 2 * chord]]
                == 2 * chord;
        straight +=
            consecutive
                    && first.dot(second) > MIN_STRAIGHT_COSINE * first.length() * second.length()
                ? 1
                : 0;
        all++;
      }
    }
    return straight > MIN_STRAIGHT_SHARE * all;
  }

  static int[] ranks(PatchPoints points) {
    double[] numbers = new double[points.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = points.numbers()[i];
    }
    return Ranking.ascending(numbers);
  }

  private static Vector3 step(PatchPoints points, int from, int to) {
    return new Vector3(points.u()[to] - points.u()[from], points.v()[to] - points.v()[from], 0);
  }

  private static double angularStep(int[] order, double[] gaps, IntFunction<Beam> beams) {
    double[] angles =
        IntStream.range(1, order.length)
            .filter(place -> gaps[place] == 1)
            .limit(STEP_SAMPLE)
            .mapToDouble(
                place ->
                    beams
                        .apply(order[place])
                        .perRange()
                        .minus(beams.apply(order[place - 1]).perRange())
                        .length())
            .toArray();
    return angles.length == 0 ? 1 : Quantiles.median(angles);
  }
}
