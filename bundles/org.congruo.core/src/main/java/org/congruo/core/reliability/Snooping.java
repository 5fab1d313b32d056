package org.congruo.core.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.numeric.Columns;

/**
 * Iterative data snooping. Each removal is a rank-one update of the {@link TestMatrix} M, so no
 * readjustment is needed. An instance can be reused, but is not thread-safe.
 *
 * <p>In Rofatto and others (2020), equation 9 defines Baarda's w, equations 16 and 17 select the
 * largest w, and section 4 describes the iteration.
 */
public final class Snooping {
  /** Relative tolerance within which two squared statistics count as equal. */
  private static final double TIE_TOLERANCE = 1e-8;

  /**
   * An observation becomes uncontrolled when removals reduce its diagonal entry of the test matrix
   * below this share of the initial value.
   */
  private static final double MIN_DIAGONAL_SHARE = 1e-9;

  /**
   * Memory limit, in doubles (80 MB), for the matrix column stored with each removal. It limits the
   * number of removals, but never below 20.
   */
  private static final int MAX_KEPT_VALUES = 10_000_000;

  private final TestMatrix matrix;
  private final double critical;
  private final double[] firstDiagonal;
  private final double[] firstInverse;
  private final double[] diagonal;
  private final double[] inverse;
  private final int[] removed;
  private final double[] statistics;
  private final double[] sizes;
  private final List<double[]> updates = new ArrayList<>();
  private int count;
  private boolean tied;
  private double largest;

  /**
   * One observation removed by data snooping.
   *
   * @param size the estimated size of the outlier, in the observation's unit
   */
  public record Step(int observation, double w, double size) {}

  /**
   * The result of one snooping run.
   *
   * @param overlap the observations that tie for the largest |w| above the critical value; they are
   *     not removed
   * @param finished false if the run stopped at the maximum number of removals
   */
  public record Log(
      double criticalValue, List<Step> steps, List<Integer> overlap, boolean finished) {
    public Log renumbered(IntUnaryOperator number) {
      return new Log(
          criticalValue,
          steps.stream()
              .map(step -> new Step(number.applyAsInt(step.observation), step.w, step.size))
              .toList(),
          overlap.stream().map(number::applyAsInt).toList(),
          finished);
    }

    /** Returns the indices below {@code count} that were not removed. */
    public int[] kept(int count) {
      Set<Integer> gone = steps.stream().map(Step::observation).collect(Collectors.toSet());
      return IntStream.range(0, count).filter(i -> !gone.contains(i)).toArray();
    }

    public int[] removed() {
      return steps.stream().mapToInt(Step::observation).toArray();
    }
  }

  public Snooping(TestMatrix matrix, double critical, int mostRemovals) {
    this.matrix = matrix;
    this.critical = critical;
    firstDiagonal = matrix.diagonal();
    firstInverse = Arrays.stream(firstDiagonal).map(value -> value > 0 ? 1 / value : 0).toArray();
    diagonal = firstDiagonal.clone();
    inverse = firstInverse.clone();
    removed = new int[mostRemovals];
    statistics = new double[mostRemovals];
    sizes = new double[mostRemovals];
  }

  /**
   * Runs data snooping on a long series, with Sidak's critical value. That value limits the
   * probability of any false alarm to alpha under any correlation. For many tests it is nearly
   * exact.
   */
  public static Log ofSeries(
      TestMatrix matrix, double[] weighted, double alpha, Progress progress) {
    int most = Math.max(20, Math.min(500, MAX_KEPT_VALUES / weighted.length));
    return new Snooping(matrix, CriticalValues.sidak(alpha, weighted.length), most)
        .log(weighted, progress);
  }

  /** Runs data snooping on the weighted residuals, and returns the removals. */
  public Log log(double[] weighted, Progress progress) {
    double[] rest = weighted.clone();
    run(rest, progress);
    return new Log(
        critical,
        IntStream.range(0, count)
            .mapToObj(k -> new Step(removed[k], statistics[k], sizes[k]))
            .toList(),
        IntStream.range(0, rest.length)
            .filter(i -> tied && rest[i] * rest[i] * inverse[i] >= (1 - TIE_TOLERANCE) * largest)
            .boxed()
            .toList(),
        tied || largest <= critical * critical);
  }

  /**
   * Runs data snooping on the weighted residuals, overwriting them. Returns the outcome, given that
   * the true outlier is in observation {@code planted}.
   */
  public Outcome judge(double[] weighted, int planted) {
    run(weighted, Progress.NONE);
    boolean found = false;
    for (int k = 0; k < count; k++) {
      found |= removed[k] == planted;
    }
    return tied ? Outcome.OVERLAP : Outcome.of(count, found);
  }

  int firstRemoved() {
    return removed[0];
  }

  private void run(double[] weighted, Progress progress) {
    System.arraycopy(firstDiagonal, 0, diagonal, 0, diagonal.length);
    System.arraycopy(firstInverse, 0, inverse, 0, inverse.length);
    count = 0;
    for (int worst = worst(weighted);
        worst >= 0 && !tied && count < removed.length;
        worst = worst(weighted)) {
      progress.step("Snooping", (double) count / removed.length);
      double[] column = reducedColumn(worst);
      double exact = column[worst];
      if (Math.abs(exact - diagonal[worst]) > 1e-6 * firstDiagonal[worst]) {
        setDiagonal(worst, exact);
        continue;
      }
      double scale = 1 / Math.sqrt(exact);
      double w = weighted[worst] * scale;
      removed[count] = worst;
      statistics[count] = w;
      sizes[count++] = w * scale;
      for (int i = 0; i < column.length; i++) {
        column[i] *= scale;
        weighted[i] -= column[i] * w;
        setDiagonal(i, diagonal[i] - column[i] * column[i]);
      }
      setDiagonal(worst, 0);
    }
  }

  /** Returns the observation with the largest w if that is over the critical value, or -1. */
  private int worst(double[] weighted) {
    int worst = -1;
    double first = critical * critical;
    double second = 0;
    for (int i = 0; i < weighted.length; i++) {
      double square = weighted[i] * weighted[i] * inverse[i];
      if (square > first) {
        second = worst < 0 ? second : first;
        first = square;
        worst = i;
      } else if (square > second) {
        second = square;
      }
    }
    largest = first;
    tied = worst >= 0 && second >= (1 - TIE_TOLERANCE) * first;
    return worst;
  }

  private double[] reducedColumn(int observation) {
    if (updates.size() == count) {
      updates.add(new double[diagonal.length]);
    }
    double[] column = updates.get(count);
    System.arraycopy(matrix.column(observation), 0, column, 0, column.length);
    for (int k = 0; k < count; k++) {
      Columns.add(column, -updates.get(k)[observation], updates.get(k));
    }
    return column;
  }

  private void setDiagonal(int observation, double value) {
    diagonal[observation] = value;
    inverse[observation] =
        value > MIN_DIAGONAL_SHARE * firstDiagonal[observation] && inverse[observation] > 0
            ? 1 / value
            : 0;
  }
}
