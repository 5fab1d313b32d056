package org.congruo.core.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.OptimizationData;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.SimplePointChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.MultivariateOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * The minimum found of a function with bounded unknowns.
 *
 * @param converged false if the search ran out of evaluations
 */
public record Minimum(double[] point, double value, boolean converged) {
  private static final int EVALUATIONS_PER_UNKNOWN = 400;

  /** Replaces a non-finite function value, which BOBYQA cannot interpolate. */
  private static final double PENALTY = 1e30;

  /** The first trust radius, as a share of each unknown's range. */
  private static final double FIRST_STEP = 0.1;

  /**
   * A trial value may overshoot a bound by this share of the unknown's range, to allow for
   * rounding. A trial further outside gets the function value {@link #PENALTY}.
   */
  private static final double ROUNDING = 1e-9;

  /** One unknown. If its limits are equal, it stays fixed. */
  public record Unknown(double start, double least, double most) {
    public static Unknown fixed(double value) {
      return new Unknown(value, value, value);
    }

    public boolean isFree() {
      return most > least;
    }
  }

  /**
   * Minimises a smooth function by Powell's BOBYQA. The tolerance is a share of each unknown's
   * range.
   */
  public static Minimum of(
      ToDoubleFunction<double[]> function, List<Unknown> unknowns, double tolerance) {
    return search(
        function,
        unknowns,
        size -> new BOBYQAOptimizer(2 * size + 1, FIRST_STEP, tolerance),
        size -> new SimpleBounds(new double[size], filled(size, 1)));
  }

  /**
   * Minimises by the Nelder-Mead simplex, for a cheap or non-smooth function. It needs more
   * evaluations, but saves about one second of JIT compilation for BOBYQA.
   */
  public static Minimum bySimplex(
      ToDoubleFunction<double[]> function, List<Unknown> unknowns, double tolerance) {
    return search(
        function,
        unknowns,
        size -> new SimplexOptimizer(new SimplePointChecker<PointValuePair>(0, tolerance)),
        size -> new NelderMeadSimplex(size, FIRST_STEP));
  }

  private static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  private static Minimum search(
      ToDoubleFunction<double[]> function,
      List<Unknown> unknowns,
      IntFunction<MultivariateOptimizer> optimizerOf,
      IntFunction<OptimizationData> settingOf) {
    int[] free =
        IntStream.range(0, unknowns.size()).filter(i -> unknowns.get(i).isFree()).toArray();
    // BOBYQA needs at least two unknowns on a common scale, so pad to two and map each range to [0,
    // 1].
    int size = Math.max(2, free.length);
    double[] start = new double[size];
    for (int k = 0; k < free.length; k++) {
      Unknown unknown = unknowns.get(free[k]);
      start[k] =
          Math.max(
              0, Math.min(1, (unknown.start - unknown.least) / (unknown.most - unknown.least)));
    }
    double[] first = unknowns.stream().mapToDouble(Unknown::start).toArray();
    Minimum[] best = {new Minimum(first, Double.POSITIVE_INFINITY, true)};
    ObjectiveFunction scaled =
        new ObjectiveFunction(
            shares -> {
              double[] point = first.clone();
              for (int k = 0; k < free.length; k++) {
                Unknown unknown = unknowns.get(free[k]);
                if (Math.abs(shares[k] - 0.5) > 0.5 + ROUNDING) {
                  return PENALTY;
                }
                point[free[k]] = unknown.least + shares[k] * (unknown.most - unknown.least);
              }
              double value = function.applyAsDouble(point);
              if (value < best[0].value) {
                best[0] = new Minimum(point, value, true);
              }
              return Double.isFinite(value) ? value : PENALTY;
            });
    MultivariateOptimizer optimizer = optimizerOf.apply(size);
    int limit = EVALUATIONS_PER_UNKNOWN * size;
    try {
      optimizer.optimize(
          new MaxEval(limit),
          scaled,
          GoalType.MINIMIZE,
          new InitialGuess(start),
          settingOf.apply(size));
      return best[0];
    } catch (MathIllegalStateException e) {
      // The optimiser also throws when rounding prevents further descent, which counts as
      // converged.
      return new Minimum(best[0].point, best[0].value, optimizer.getEvaluations() < limit);
    }
  }
}
