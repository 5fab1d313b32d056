package org.congruo.core.adjustment;

import java.util.Arrays;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Columns;
import org.ejml.simple.SimpleMatrix;

/**
 * A rigorous Gauss-Helmert adjustment of a shape to points, linearised at the adjusted points.
 *
 * <p>For a plane, this is the adjustment of Kermarrec and others (2022), section 3.1.
 *
 * @param covariance the covariance of the parameters from the a priori stochastic model, not scaled
 *     by a variance factor
 * @param weightedSquares the weighted sum of squared residuals. If the model holds, it is
 *     chi-square distributed with {@link #redundancy} degrees of freedom.
 * @param errors each observed point minus the adjusted point
 * @param moved the squared Mahalanobis length of the last parameter update
 */
public record GaussHelmert(
    double[] parameters,
    SimpleMatrix covariance,
    double weightedSquares,
    Vector3[] errors,
    double moved,
    boolean converged) {
  private static final int MAX_ITERATIONS = 60;

  /**
   * The iteration has converged when the squared Mahalanobis length of the parameter update is
   * below this value.
   */
  private static final double CONVERGED = 1e-8;

  /** Maximum condition number of the normal equations; it leaves four correct digits. */
  private static final double MAX_CONDITION = 1e12;

  /**
   * Fits the shape by iterating from the parameters {@code start}. The points' coordinates must be
   * relative to a nearby origin.
   */
  public static GaussHelmert adjust(
      ShapeFunction shape,
      double[] start,
      Vector3[] points,
      ObservationErrors model,
      Progress progress) {
    GaussHelmert state = startingAt(shape, start, points);
    // Require two small updates in a row: after one, the adjusted points may still be changing.
    int smallSteps = 0;
    for (int iteration = 0; iteration < MAX_ITERATIONS && smallSteps < 2; iteration++) {
      progress.step("Adjusting", 1 - Math.pow(0.7, iteration));
      state = state.step(shape, points, model);
      smallSteps = state.moved < CONVERGED ? smallSteps + 1 : 0;
    }
    return new GaussHelmert(
        state.parameters,
        state.covariance,
        state.weightedSquares,
        state.errors,
        state.moved,
        smallSteps == 2);
  }

  /**
   * Returns the initial state of the iteration. Each point's error is initialised to the point's
   * offset from the starting shape, along the shape's normal.
   */
  public static GaussHelmert startingAt(ShapeFunction shape, double[] start, Vector3[] points) {
    Vector3[] errors = new Vector3[points.length];
    Arrays.setAll(
        errors, i -> shape.normal(start, points[i]).times(shape.distance(start, points[i])));
    return new GaussHelmert(
        start,
        SimpleMatrix.identity(start.length),
        Double.NaN,
        errors,
        Double.POSITIVE_INFINITY,
        false);
  }

  public int redundancy() {
    return errors.length - parameters.length;
  }

  /**
   * The condition equations, linearised at the adjusted points. The design matrix has one array per
   * unknown.
   */
  public record Linearised(Vector3[] normals, double[] misclosures, double[][] design) {}

  public Linearised linearise(ShapeFunction shape, Vector3[] points) {
    Vector3[] normals = new Vector3[points.length];
    double[] misclosures = new double[points.length];
    double[][] design = new double[shape.unknowns()][points.length];
    for (int i = 0; i < points.length; i++) {
      Vector3 adjusted = points[i].minus(errors[i]);
      normals[i] = shape.normal(parameters, adjusted);
      misclosures[i] = shape.distance(parameters, adjusted) + normals[i].dot(errors[i]);
      double[] derivatives = shape.derivatives(parameters, adjusted);
      for (int k = 0; k < design.length; k++) {
        design[k][i] = derivatives[k];
      }
    }
    return new Linearised(normals, misclosures, design);
  }

  /**
   * Returns the next iterate. Throws {@link BadInputException} if the points do not fix the shape.
   */
  public GaussHelmert step(ShapeFunction shape, Vector3[] points, ObservationErrors model) {
    int unknowns = shape.unknowns();
    Linearised conditions = linearise(shape, points);
    double[] misclosures = conditions.misclosures();
    double[][] design = conditions.design();
    ObservationErrors.Misclosures stochastic = model.across(conditions.normals());
    double[][] columns = Arrays.copyOf(design, unknowns + 1);
    columns[unknowns] = misclosures;
    SimpleMatrix products = new SimpleMatrix(stochastic.products(columns));
    SimpleMatrix normalMatrix = products.extractMatrix(0, unknowns, 0, unknowns);
    SimpleMatrix rightSide = products.extractMatrix(0, unknowns, unknowns, unknowns + 1).negative();
    SimpleMatrix inverse = invert(normalMatrix);
    SimpleMatrix change = inverse.mult(rightSide);
    double[] next = parameters.clone();
    for (int k = 0; k < unknowns; k++) {
      next[k] += change.get(k);
      Columns.add(misclosures, change.get(k), design[k]);
    }
    double moved = change.dot(rightSide);
    double squares = Math.max(0, products.get(unknowns, unknowns) - moved);
    return new GaussHelmert(next, inverse, squares, stochastic.errors(misclosures), moved, false);
  }

  /** Inverts normal equations, or throws a {@link BadInputException} if they are singular. */
  public static SimpleMatrix invert(SimpleMatrix normals) {
    SimpleMatrix scale = normals.diag().elementPower(-0.5).diag();
    SimpleMatrix scaled = scale.mult(normals).mult(scale);
    if (scaled.hasUncountable() || scaled.conditionP2() > MAX_CONDITION) {
      throw new BadInputException(
          Message.of(
              "the points do not fix this shape: they are too flat for a radius, or lie on a line. Give ",
              Setting.RADIUS,
              ", or fit a plane."));
    }
    return scale.mult(scaled.invert()).mult(scale);
  }
}
