package org.congruo.core.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.congruo.core.numeric.Ranking;

/**
 * The order in which points were measured.
 *
 * @param order the point indices, earliest point first
 * @param gaps for each entry of {@code order}, the time since the previous point, in samples. A gap
 *     is at least 1, and is infinite for the first point of each scan.
 */
public record Sequence(int[] order, double[] gaps) {
  /** Maximum gap within a scan line, in samples; a longer one starts the next line. */
  private static final double MAX_GAP_IN_LINE = 8;

  /** Returns a sequence of mutually uncorrelated points. */
  public static Sequence unrelated(int size) {
    return evenlySpaced(size, Double.POSITIVE_INFINITY);
  }

  public static Sequence evenlySpaced(int size, double gap) {
    double[] gaps = new double[size];
    Arrays.fill(gaps, gap);
    gaps[0] = Double.POSITIVE_INFINITY;
    return new Sequence(Ranking.range(0, size), gaps);
  }

  public int size() {
    return order.length;
  }

  public boolean startsLine(int place) {
    return gaps[place] > MAX_GAP_IN_LINE;
  }

  /**
   * Returns the runs of consecutive samples with none missing, each as an array of point indices.
   */
  public List<int[]> runs() {
    List<int[]> runs = new ArrayList<>();
    int first = 0;
    for (int place = 1; place <= size(); place++) {
      if (place == size() || gaps[place] > 1) {
        runs.add(Arrays.copyOfRange(order, first, place));
        first = place;
      }
    }
    return runs;
  }

  /** Returns values, one per point, in the order of measurement. */
  public double[] inOrder(double[] values) {
    return Arrays.stream(order).mapToDouble(point -> values[point]).toArray();
  }
}
