package org.congruo.core.matching;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.SymmetricEigen;
import org.congruo.core.voxel.Voxel;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

/**
 * A window's correspondences at one trial motion, with robust weights and their least-squares
 * solution.
 */
final class WeightedPairs {

  /** The limit of Tukey's biweight, in sigmas, which is 95% efficient for normal errors. */
  private static final double TUKEY = 4.685;

  /**
   * A shift along the surface counts as determined only if the two epochs' normals, projected on
   * that direction, correlate more than this.
   */
  private static final double MIN_CORRELATION = 0.45;

  /**
   * Significance level for the correlation between the epochs' normals, before correction for the
   * area searched.
   */
  private static final double CORRELATION_ALPHA = 1e-4;

  /**
   * Smallest RMS tilt of the normals, in radians, that counts as relief to match on; less may be
   * scanner distortion.
   */
  private static final double MIN_TILT = 0.003;

  /**
   * A rotation's effect on the residuals is predicted twice, once from each epoch's normals. The
   * rotation is estimated only if the two predictions correlate more than this.
   */
  private static final double MIN_TURN_CORRELATION = 0.7;

  /**
   * A rotation is estimated only if it changes the residuals noticeably. Its sum of squared changes
   * must exceed this share of the total for the rotations about all three axes.
   */
  private static final double MIN_TURN_SHOWN = 0.002;

  /** Blocks along a window's edge, for estimating the scatter of correlated residuals. */
  private static final int BLOCKS_ACROSS = 4;

  /** The upper quartile of the absolute value of a standard normal variable. */
  private static final double UPPER_QUARTILE_OF_NORMAL = 1.1503;

  /**
   * Lower bound of redundancy divided by observations, when a variance factor is estimated from the
   * window's sub-blocks.
   */
  private static final double MIN_REDUNDANCY_SHARE = 0.3;

  /** Cap on a correlation, which keeps Fisher's z-transform finite. */
  private static final double MAX_CORRELATION = 0.999;

  private final Window window;
  private final List<Window.Pair> pairs;
  private final double[] standardised;
  private final double[] weights;

  /**
   * The mean derivative of Tukey's influence function divided by the mean weight; it scales the
   * normal matrix in Newton's step.
   */
  private final double slope;

  /** The degrees of freedom of a fit: translation directions, then rotation axes. */
  record Freedom(List<Vector3> shifts, List<Vector3> turns) {
    static final Freedom ANY_SHIFT =
        new Freedom(List.of(Vector3.EAST, Vector3.NORTH, Vector3.UP), List.of());

    int size() {
      return shifts.size() + turns.size();
    }

    double[] effect(Vector3 lever, Vector3 normal) {
      double[] effect = new double[size()];
      for (int k = 0; k < effect.length; k++) {
        effect[k] =
            k < shifts.size()
                ? shifts.get(k).dot(normal)
                : turns.get(k - shifts.size()).dot(lever.cross(normal));
      }
      return effect;
    }

    SmallMotion motion(Vector3 centre, SimpleMatrix values) {
      return new SmallMotion(centre, sum(shifts, values, 0), sum(turns, values, shifts.size()));
    }

    private static Vector3 sum(List<Vector3> directions, SimpleMatrix values, int first) {
      return IntStream.range(0, directions.size())
          .mapToObj(k -> directions.get(k).times(values.get(first + k)))
          .reduce(Vector3.ZERO, Vector3::plus);
    }
  }

  /**
   * A Newton step for the motion, its covariance for independent points, and a variance factor from
   * the scatter between the window's sub-blocks.
   */
  record Solution(SimpleMatrix step, SimpleMatrix covariance, double blockScatter) {}

  /**
   * Computes robust weights for one or more point pairs. {@code slack} is the remaining position
   * uncertainty in metres, added to each sigma.
   */
  WeightedPairs(Window window, List<Window.Pair> pairs, double slack) {
    this.window = window;
    this.pairs = pairs;
    standardised = new double[pairs.size()];
    Arrays.setAll(
        standardised,
        i ->
            Math.abs(pairs.get(i).residual()) / Math.sqrt(pairs.get(i).variance() + slack * slack));
    double limit =
        TUKEY * Math.max(1, Quantiles.median(standardised) / Quantiles.MEDIAN_ABSOLUTE_NORMAL);
    weights = new double[pairs.size()];
    double slopes = 0;
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double square = Math.min(1, standardised[i] * standardised[i] / (limit * limit));
      slopes += (1 - square) * (1 - 5 * square);
      sum += (1 - square) * (1 - square);
      weights[i] = (1 - square) * (1 - square) / (pairs.get(i).variance() + slack * slack);
    }
    slope = Math.max(0.5, slopes / sum);
  }

  /**
   * Returns the size of the residuals between the epochs, divided by {@link Window#ownMisfit}. The
   * size is taken from the upper quartile, so that it also grows when only part of the window
   * moved.
   */
  double misfit() {
    return Quantiles.of(standardised, 0.75) / UPPER_QUARTILE_OF_NORMAL / window.ownMisfit();
  }

  /**
   * Returns the directions in which the relief determines the shift, starting with the surface
   * normal. The directions come from products of one epoch's normals with the other epoch's
   * normals. Independent noise averages out in these products.
   *
   * @param blockScatter a variance factor for correlated residuals, which reduces the effective
   *     sample size
   */
  List<Vector3> grip(Vector3 shift, double blockScatter) {
    double[][] shared = new double[3][3];
    for (int i = 0; i < weights.length; i++) {
      Shift.addOuter(shared, weights[i], pairs.get(i).normal(), pairs.get(i).laterNormal());
    }
    Vector3[] directions = SymmetricEigen.of(shared).vectors();
    double searched = Math.pow(shift.cross(directions[0]).length() / window.size(), 2) * Math.PI;
    int count =
        !isDetermined(directions[1], searched, blockScatter)
            ? 1
            : isDetermined(directions[2], searched, blockScatter) ? 3 : 2;
    return List.of(directions).subList(0, count);
  }

  /**
   * Tests whether the relief determines the shift in a direction. {@code searched} is the area
   * searched, in window areas.
   */
  private boolean isDetermined(Vector3 direction, double searched, double blockScatter) {
    double product = 0;
    double squares = 0;
    double sum = 0;
    double independent = 0;
    for (int i = 0; i < weights.length; i++) {
      Window.Pair pair = pairs.get(i);
      double before = direction.dot(pair.normal());
      double after = direction.dot(pair.laterNormal());
      product += weights[i] * before * after;
      squares += weights[i] * (before * before + after * after) / 2;
      sum += weights[i];
      independent += 2.0 / window.reference().neighbours(pair.reference());
    }
    independent /= Math.max(1, blockScatter);
    double correlation = product / squares;
    return product > MIN_TILT * MIN_TILT * sum
        && correlation > MIN_CORRELATION
        && Erf.erfc(
                    FastMath.atanh(Math.min(correlation, MAX_CORRELATION))
                        * Math.sqrt(Math.max(0, independent - 3) / 2))
                / 2
                * (1 + searched * independent)
            < CORRELATION_ALPHA;
  }

  /**
   * Returns the axes of the rotations that can be distinguished from the given translations. A
   * rotation that only slides a pipe or dome along its surface cannot be observed, and is taken as
   * zero.
   */
  List<Vector3> turns(List<Vector3> shifts) {
    Freedom all = new Freedom(shifts, Freedom.ANY_SHIFT.shifts());
    double[][] means = new double[all.size()][all.size()];
    double[][] products = new double[all.size()][all.size()];
    for (int i = 0; i < weights.length; i++) {
      double[] row = effect(all, i, pairs.get(i).meanNormal());
      Columns.addOuter(means, weights[i], row, row);
      Columns.addOuter(
          products,
          weights[i],
          effect(all, i, pairs.get(i).normal()),
          effect(all, i, pairs.get(i).laterNormal()));
    }
    int count = shifts.size();
    SimpleMatrix mean = new SimpleMatrix(means);
    SimpleMatrix product = new SimpleMatrix(products);
    product = product.plus(product.transpose()).scale(0.5);
    // Eliminate the translations from the rotations (Schur complement).
    SimpleMatrix net =
        inverse(product.extractMatrix(0, count, 0, count).toArray2())
            .mult(product.extractMatrix(0, count, count, count + 3))
            .negative()
            .concatRows(SimpleMatrix.identity(3));
    SymmetricEigen shown = SymmetricEigen.of(net.transpose().mult(product).mult(net).toArray2());
    return IntStream.range(0, 3)
        .filter(
            k -> {
              SimpleMatrix motion =
                  net.mult(
                      new SimpleMatrix(
                          new double[] {
                            shown.vectors()[k].x(), shown.vectors()[k].y(), shown.vectors()[k].z()
                          }));
              return shown.values()[k] > MIN_TURN_CORRELATION * motion.dot(mean.mult(motion))
                  && shown.values()[k]
                      > MIN_TURN_SHOWN
                          * mean.extractMatrix(count, count + 3, count, count + 3).trace();
            })
        .mapToObj(k -> shown.vectors()[k])
        .toList();
  }

  /** Returns a Gauss-Newton step: too short where the normals are noisy, but stable. */
  SmallMotion cautiousStep(Freedom freedom) {
    double[][] normals = new double[freedom.size()][freedom.size()];
    double[] pull = new double[freedom.size()];
    for (int i = 0; i < weights.length; i++) {
      double[] row = effect(freedom, i, pairs.get(i).meanNormal());
      Columns.addOuter(normals, weights[i], row, row);
      Columns.add(pull, weights[i] * pairs.get(i).residual(), row);
    }
    return freedom.motion(window.centre(), inverse(normals).mult(new SimpleMatrix(pull)));
  }

  /**
   * Returns Newton's step for the motion, with a sandwich estimate of its covariance. The estimate
   * treats two correspondences as correlated if they use the same point of the later epoch.
   */
  Solution solve(Freedom freedom) {
    int size = freedom.size();
    double[][] sensitivity = new double[size][size];
    double[] pull = new double[size];
    Map<Integer, double[]> points = new HashMap<>();
    double[][] own = new double[size][size];
    double[][] shared = new double[size][size];
    for (int i = 0; i < weights.length; i++) {
      Window.Pair pair = pairs.get(i);
      double[] row = effect(freedom, i, pair.meanNormal());
      Columns.addOuter(
          sensitivity,
          slope * weights[i],
          effect(freedom, i, pair.normal()),
          effect(freedom, i, pair.laterNormal()));
      double[] score = Columns.times(weights[i] * pair.residual(), row);
      Columns.add(pull, 1, score);
      Columns.addOuter(own, 1, score, score);
      // Estimate the part of this residual that comes from the later epoch's points. The factor pi
      // / 2 appears because a standard normal error has the mean absolute value sqrt(2 / pi).
      double ratio =
          Math.pow(
              window.reference().thickness(pair.reference())
                  / window.later().thickness(pair.later()[0]),
              2);
      double part =
          Math.copySign(
              Math.sqrt(Math.PI / 2 / (ratio + Columns.dot(pair.shares(), pair.shares()))),
              pair.residual());
      for (int k = 0; k < pair.later().length; k++) {
        double share =
            part
                * pair.shares()[k]
                * Math.copySign(1, pair.normal().dot(window.later().normal(pair.later()[k])));
        Columns.add(points.computeIfAbsent(pair.later()[k], key -> new double[size]), share, score);
        Columns.addOuter(shared, -share * share, score, score);
      }
    }
    points.values().forEach(sum -> Columns.addOuter(shared, 1, sum, sum));
    // Small-sample correction of the sandwich covariance.
    SimpleMatrix scatter =
        new SimpleMatrix(own).plus(new SimpleMatrix(shared)).scale(1 + 3.0 * size / pairs.size());
    SimpleMatrix product = new SimpleMatrix(sensitivity);
    SimpleMatrix inverse = inverse(product.plus(product.transpose()).scale(0.5).toArray2());
    return new Solution(
        inverse.mult(new SimpleMatrix(pull)),
        inverse.mult(scatter).mult(inverse),
        blockScatter(freedom, inverse(scatter.toArray2())));
  }

  private double blockScatter(Freedom freedom, SimpleMatrix inverseScatter) {
    Map<Voxel, double[]> blocks = new HashMap<>();
    Map<Voxel, Integer> counts = new HashMap<>();
    double side = window.size() / BLOCKS_ACROSS;
    // Offset the sub-block grid by half a block, so that a level surface does not lie on a block
    // boundary where noise would split it.
    Vector3 corner = window.centre().minus(new Vector3(side, side, side).times(0.5));
    for (int i = 0; i < weights.length; i++) {
      Window.Pair pair = pairs.get(i);
      Voxel block =
          Voxel.containing(window.reference().smoothed(pair.reference()).minus(corner), side);
      Columns.add(
          blocks.computeIfAbsent(block, key -> new double[freedom.size()]),
          weights[i] * pair.residual(),
          effect(freedom, i, pair.meanNormal()));
      counts.merge(block, 1, Integer::sum);
    }
    double concentration =
        counts.values().stream()
            .mapToDouble(count -> Math.pow((double) count / weights.length, 2))
            .sum();
    return blocks.values().stream()
            .map(SimpleMatrix::new)
            .mapToDouble(sum -> sum.dot(inverseScatter.mult(sum)))
            .sum()
        / freedom.size()
        / Math.max(MIN_REDUNDANCY_SHARE, 1 - freedom.size() * concentration);
  }

  private double[] effect(Freedom freedom, int pair, Vector3 normal) {
    return freedom.effect(
        window.reference().point(pairs.get(pair).reference()).minus(window.centre()), normal);
  }

  /** Inverts with a small ridge, so that undetermined parameters stay unchanged. */
  private static SimpleMatrix inverse(double[][] symmetric) {
    SimpleMatrix matrix = new SimpleMatrix(symmetric);
    return matrix
        .plus(1e-9 * matrix.elementMaxAbs() + 1e-30, SimpleMatrix.identity(symmetric.length))
        .invert();
  }
}
