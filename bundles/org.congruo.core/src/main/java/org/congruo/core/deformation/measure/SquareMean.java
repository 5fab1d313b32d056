package org.congruo.core.deformation.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.BandedNormals;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.surface.PatchFit;

/** Combines the height changes in a patch's {@link Squares} into the patch's distance. */
final class SquareMean {
  /**
   * A variance estimated from few points is averaged with the typical variance of the patch or
   * scene. In that average, the typical variance has the weight of this many degrees of freedom.
   */
  private static final double PRIOR_DOF = 4;

  /**
   * The squares of a patch count as agreeing unless their chi-square exceeds its expected value by
   * this many standard deviations.
   */
  private static final double MAX_CHI_SQUARE_SIGMAS = 1.5;

  /**
   * How much the squares' height changes scatter: their chi-square about a fitted plane, and the
   * harmonic mean of their variances.
   */
  record Scatter(double chiSquare, int dof, double usualVariance) {
    /** Returns the between-square variance in excess of the squares' own variances. */
    double excess() {
      return dof == 0 || chiSquare < dof + MAX_CHI_SQUARE_SIGMAS * Math.sqrt(2.0 * dof)
          ? 0
          : usualVariance * (chiSquare / dof - 1);
    }
  }

  private final List<Square> squares;
  private final SquareSums before;

  /**
   * Indexed by epoch and square: that epoch's contribution to the variance of the square's height
   * change.
   */
  private final double[][] shares;

  private final double[] variances;

  private SquareMean(List<Square> squares, SquareSums before, ScenePlan plan) {
    this.squares = squares;
    this.before = before;
    shares = new double[2][squares.size()];
    variances = new double[squares.size()];
    for (int epoch = 0; epoch < 2; epoch++) {
      double step = sumsOf(squares.get(0), epoch).points.epoch().resolution();
      double usual = usualVariance(epoch, plan);
      double least = Math.max(step * step / 12, plan.leastVariance());
      for (int i = 0; i < squares.size(); i++) {
        Square square = squares.get(i);
        double ofPoint =
            (square.squares()[epoch] + PRIOR_DOF * usual) / (square.dofs()[epoch] + PRIOR_DOF);
        shares[epoch][i] =
            Math.max(least, plan.unshared() * ofPoint)
                    * (1.0 / sumsOf(square, epoch).count[square.number()] + square.leverage() / 2)
                + square.unknown() / 2;
        variances[i] += shares[epoch][i];
      }
    }
  }

  /**
   * Returns the inverse-variance mean of the squares' height changes. If the changes scatter more
   * than their variances explain, the random-effects mean of DerSimonian and Laird (1986) is used.
   * That mean weights the squares more equally, and its variance includes the extra scatter.
   */
  static Optional<OffsetFit> weighted(List<Square> squares, SquareSums before, ScenePlan plan) {
    if (!isSupported(squares, before)) {
      return Optional.empty();
    }
    SquareMean mean = new SquareMean(squares, before, plan);
    double excess = mean.scatter().excess();
    double[] weights = new double[squares.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 1 / (mean.variances[i] + excess);
    }
    weights = Columns.times(1 / Columns.mean(weights) / weights.length, weights);
    return Optional.of(
        mean.fit(weights, excess * Columns.dot(weights, weights), squares.size() + 2));
  }

  /**
   * Returns the mean of the squares' height changes, with equal weight for equal area.
   *
   * @param doubtful the number of squares that may only seem changed because of occlusion; it
   *     increases the variance
   */
  static Optional<OffsetFit> byArea(
      List<Square> squares, int doubtful, SquareSums before, ScenePlan plan) {
    if (!isSupported(squares, before)) {
      return Optional.empty();
    }
    double[] weights = new double[squares.size()];
    Arrays.fill(weights, 1.0 / weights.length);
    double step = Span.of(squares.stream().mapToDouble(Square::difference).toArray()).length();
    return Optional.of(
        new SquareMean(squares, before, plan)
            .fit(
                weights,
                Math.sqrt(doubtful) * Math.pow(step / weights.length / 2, 2),
                Double.POSITIVE_INFINITY));
  }

  static Scatter scatterOf(List<Square> squares, SquareSums before, ScenePlan plan) {
    return new SquareMean(squares, before, plan).scatter();
  }

  private static boolean isSupported(List<Square> squares, SquareSums before) {
    int first = 0;
    int second = 0;
    for (Square square : squares) {
      first += before.count[square.number()];
      second += square.later().count[square.number()];
    }
    return Math.min(first, second) >= Squares.MIN_POINTS;
  }

  private SquareSums sumsOf(Square square, int epoch) {
    return epoch == 0 ? before : square.later();
  }

  /** Returns the median over the squares of the variance of one epoch's points. */
  private double usualVariance(int epoch, ScenePlan plan) {
    double[] own = new double[squares.size()];
    double dofs = 0;
    double sum = 0;
    int count = 0;
    for (Square square : squares) {
      double dof = square.dofs()[epoch];
      dofs += dof;
      sum += square.squares()[epoch];
      if (dof >= 1) {
        // Divide by the median-to-mean ratio of a chi-square (Wilson and Hilferty), so that the
        // median is unbiased.
        double root = 1 - 2 / (9 * dof);
        own[count++] = square.squares()[epoch] / dof / (root * root * root);
      }
    }
    double usual =
        count > PRIOR_DOF ? Quantiles.select(own, count, count / 2) : sum / Math.max(1, dofs);
    return Math.max(
        usual,
        (dofs * usual + PRIOR_DOF * Math.pow(plan.usualSigmas()[epoch], 2)) / (dofs + PRIOR_DOF));
  }

  /**
   * Returns the scatter of the squares' differences about a fitted plane, so a tilt does not count
   * as error.
   */
  private Scatter scatter() {
    int count = squares.size();
    int terms = count > PatchFit.PARAMETERS ? PatchFit.PARAMETERS : 1;
    BandedNormals normals = new BandedNormals(terms, terms - 1);
    double[] right = new double[terms];
    double chiSquare = 0;
    double weights = 0;
    double first = squares.get(0).difference();
    for (int i = 0; i < count; i++) {
      int number = squares.get(i).number();
      double[] row = {1, before.u[number], before.v[number]};
      double weight = 1 / variances[i];
      double value = squares.get(i).difference() - first;
      for (int j = 0; j < terms; j++) {
        right[j] += weight * row[j] * value;
        for (int k = 0; k <= j; k++) {
          normals.addAt(j, k, weight * row[j] * row[k]);
        }
      }
      chiSquare += weight * value * value;
      weights += weight;
    }
    normals.factor();
    double[] solution = right.clone();
    normals.solve(solution);
    return new Scatter(
        chiSquare - Columns.dot(solution, right), count - normals.rank(), count / weights);
  }

  private OffsetFit fit(double[] weights, double added, double addedDof) {
    double distance = 0;
    double[] parts = new double[2];
    double uncertainty = added * added / addedDof;
    for (int i = 0; i < weights.length; i++) {
      Square square = squares.get(i);
      distance += weights[i] * square.difference();
      parts[0] += weights[i] * weights[i] * shares[0][i];
      parts[1] += weights[i] * weights[i] * shares[1][i];
      uncertainty +=
          Math.pow(weights[i] * weights[i] * variances[i], 2)
              / Math.max(1, square.dofs()[0] + square.dofs()[1]);
    }
    double variance = parts[0] + parts[1] + added;
    return new OffsetFit(
        distance,
        List.of(
            pointsOf(0, weights, distance, parts[0] + added / 2),
            pointsOf(1, weights, distance, parts[1] + added / 2)),
        variance * variance / uncertainty);
  }

  /**
   * Returns one epoch's points, each with the weight that its height has in the patch's distance.
   */
  private OffsetFit.Weighted pointsOf(int epoch, double[] weights, double mean, double variance) {
    int[] places = new int[before.count.length];
    Arrays.fill(places, -1);
    int size = 0;
    for (int i = 0; i < weights.length; i++) {
      places[squares.get(i).number()] = i;
      size += sumsOf(squares.get(i), epoch).count[squares.get(i).number()];
    }
    SquareSums any = sumsOf(squares.get(0), epoch);
    int[] used = new int[size];
    double[] influence = new double[size];
    double[] residuals = new double[size];
    double sign = 2 * epoch - 1;
    for (int point = 0, count = 0; count < size; point++) {
      int number = any.squares[point];
      Square square = places[number] < 0 ? null : squares.get(places[number]);
      if (square != null && sumsOf(square, epoch).holds(point)) {
        SquareSums sums = sumsOf(square, epoch);
        used[count] = point;
        influence[count] =
            weights[places[number]]
                * (sign / sums.count[number]
                    - square.lever()[0] * (any.points.u()[point] - sums.u[number])
                    - square.lever()[1] * (any.points.v()[point] - sums.v[number]));
        residuals[count++] = sign * (square.difference() - mean) / 2;
      }
    }
    return new OffsetFit.Weighted(
        any.points.select(used),
        influence,
        residuals,
        variance / Columns.dot(influence, influence));
  }
}
