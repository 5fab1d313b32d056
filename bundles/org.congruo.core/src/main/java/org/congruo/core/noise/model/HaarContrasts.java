package org.congruo.core.noise.model;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.congruo.core.noise.Sequence;
import org.congruo.core.numeric.Columns;
import org.congruo.core.surface.SurfaceDifference;

/**
 * The Haar wavelet coefficients (contrasts) of one epoch's residuals in one patch, at one scale. A
 * contrast is the difference between the two halves of a piece of scan line, or between two groups
 * of lines.
 *
 * <p>The surface fit has already removed the shape common to both epochs and any rigid movement.
 * Coarse scales therefore show only how the epochs differ.
 *
 * @param level the scale: each contrast spans up to 2^level points
 * @param squares the sum of the squared contrasts
 * @param column a vector for predicting {@code squares}: for a noise covariance S, column' S column
 *     is an unbiased estimate of the expected value. To build the vector, the contrasts'
 *     coefficient vectors are added with random signs. The part that the fit absorbs is then
 *     subtracted.
 */
record HaarContrasts(boolean acrossLines, int level, double squares, double[] column) {
  /**
   * An epoch gives no contrasts if its residual variance is below this share of the other epoch's,
   * as for a mesh. Its residuals then mostly reflect the other epoch's noise.
   */
  private static final double MIN_VARIANCE_RATIO = 0.05;

  /** A scale is dropped if the fitted surface leaves it fewer degrees of freedom than this. */
  private static final double MIN_REDUNDANCY = 0.1;

  /** Returns the contrasts of all scales. */
  static List<HaarContrasts> of(SurfaceDifference fit, int epoch, Sequence sequence) {
    List<HaarContrasts> contrasts = beforeFit(fit, epoch, sequence);
    fit.removeModelFrom(contrasts.stream().map(HaarContrasts::column).toArray(double[][]::new));
    return contrasts.stream().filter(contrast -> contrast.redundancy() > MIN_REDUNDANCY).toList();
  }

  /**
   * Returns the same contrasts as {@link #of} followed by {@link #pooled}, but faster. The fitted
   * surface is removed after pooling, instead of once per scale.
   */
  static List<HaarContrasts> pooledOf(SurfaceDifference fit, int epoch, Sequence sequence) {
    List<HaarContrasts> pooled = pooled(beforeFit(fit, epoch, sequence), fit.residuals().length);
    pooled.forEach(contrast -> fit.removeModelFrom(contrast.column()));
    return pooled.stream().filter(contrast -> contrast.redundancy() > MIN_REDUNDANCY).toList();
  }

  private static List<HaarContrasts> beforeFit(
      SurfaceDifference fit, int epoch, Sequence sequence) {
    if (fit.residualVariance(epoch) < MIN_VARIANCE_RATIO * fit.residualVariance(1 - epoch)) {
      return List.of();
    }
    Builder builder = new Builder(fit, epoch, sequence);
    builder.split(0, sequence.size());
    List<HaarContrasts> contrasts = new ArrayList<>();
    for (int scale = 0; scale < builder.columns.length; scale++) {
      double[] column = builder.columns[scale];
      if (column != null) {
        contrasts.add(new HaarContrasts(scale % 2 == 1, scale / 2, builder.squares[scale], column));
      }
    }
    return contrasts;
  }

  /**
   * Merges all scales into two entries. The first entry sums all contrasts, and the second only the
   * contrasts between scan lines. The scales' {@link #column} vectors may be added, because their
   * random signs make them uncorrelated.
   */
  static List<HaarContrasts> pooled(List<HaarContrasts> scales, int rows) {
    List<HaarContrasts> pooled = new ArrayList<>();
    for (boolean across : new boolean[] {false, true}) {
      double[] column = new double[rows];
      double squares = 0;
      for (HaarContrasts contrast : scales) {
        if (!across || contrast.acrossLines()) {
          Columns.add(column, 1, contrast.column());
          squares += contrast.squares();
        }
      }
      pooled.add(new HaarContrasts(across, 0, squares, column));
    }
    return pooled;
  }

  /** Returns the degrees of freedom of {@code squares}. */
  double redundancy() {
    return Columns.dot(column, column);
  }

  private static final class Builder {
    private final SurfaceDifference fit;
    private final int firstRow;
    private final Sequence sequence;
    private final SplittableRandom random;
    private final double[][] columns = new double[64][];
    private final double[] squares = new double[64];

    Builder(SurfaceDifference fit, int epoch, Sequence sequence) {
      this.fit = fit;
      this.sequence = sequence;
      firstRow = fit.firstRow(epoch);
      random = new SplittableRandom(fit.points(epoch).numbers()[0]);
    }

    /**
     * Computes the contrasts of a range of the sequence recursively, and returns its residual sum.
     */
    double split(int from, int to) {
      int count = to - from;
      if (count == 1) {
        return fit.residuals()[firstRow + sequence.order()[from]];
      }
      int line = lineStartNearMiddle(from, to);
      int middle = line > 0 ? line : from + count / 2;
      double first = split(from, middle);
      double second = split(middle, to);
      double norm = Math.sqrt((double) (middle - from) * (to - middle) / count);
      double contrast = norm * (first / (middle - from) - second / (to - middle));
      int scale = 2 * (32 - Integer.numberOfLeadingZeros(count - 1)) + (line > 0 ? 1 : 0);
      if (columns[scale] == null) {
        columns[scale] = new double[fit.residuals().length];
      }
      squares[scale] += contrast * contrast;
      double signed = random.nextBoolean() ? norm : -norm;
      for (int place = from; place < to; place++) {
        columns[scale][firstRow + sequence.order()[place]] +=
            place < middle ? signed / (middle - from) : -signed / (to - middle);
      }
      return first + second;
    }

    private int lineStartNearMiddle(int from, int to) {
      int middle = (from + to) / 2;
      for (int away = 0; away <= (to - from) / 2; away++) {
        if (middle + away < to && sequence.startsLine(middle + away)) {
          return middle + away;
        }
        if (middle - away > from && sequence.startsLine(middle - away)) {
          return middle - away;
        }
      }
      return 0;
    }
  }
}
