package org.congruo.core.fit;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.ObservationErrors;
import org.congruo.core.numeric.BandedNormals;
import org.congruo.core.numeric.Columns;
import org.congruo.core.shape.Shape;
import org.congruo.core.work.Workers;

/**
 * The autoregressive errors of points on a surface. Each condition equation observes only the error
 * component along the surface normal. The tangential components are solved as unknowns of a banded
 * system, so the time grows linearly with the number of points.
 */
final class VarErrors
    implements ObservationErrors, ObservationErrors.Misclosures, Adjustable.Hidden {
  private final VarProcess process;
  private final double[] weights;
  private final List<Vector3> axes;
  private final Workers workers;
  private final int dimensions;
  private final int free;
  private final int lags;

  /** n / |n|^2 for each point's normal n, indexed [error axis][point]. */
  private final double[][] normal;

  /** Each point's unit tangents, indexed [tangent][error axis][point]. */
  private final double[][][] tangents;

  private final BandedNormals tangential;
  private double[][] latest = {};

  VarErrors(VarProcess process, double[] weights, List<Vector3> axes, Workers workers) {
    this.workers = workers;
    this.process = process;
    this.weights = weights;
    this.axes = axes;
    dimensions = axes.size();
    free = dimensions - 1;
    lags = process.order() + 1;
    normal = new double[dimensions][weights.length];
    tangents = new double[free][dimensions][weights.length];
    tangential = new BandedNormals(weights.length * free, Math.max(0, free * lags - 1));
  }

  /** Builds and factors the normal equations of the tangential errors. Call it only once. */
  @Override
  public Misclosures across(Vector3[] normals) {
    for (int t = 0; t < normals.length; t++) {
      putFrame(t, inAxes(normals[t]));
    }
    double[][] precision = process.precision();
    double[][] laterWeights = new double[lags][];
    Arrays.setAll(laterWeights, lag -> Columns.window(weights, lag, weights.length));
    // Each time lag (gap) writes to different diagonals of the matrix, so the parallel tasks do not
    // conflict.
    workers.map(
        free == 0 ? 0 : lags,
        gap -> {
          addCoupling(gap, coupling(gap, precision, laterWeights));
          return gap;
        },
        "",
        Progress.NONE);
    tangential.factor();
    return this;
  }

  /**
   * Returns the entries of the errors' inverse covariance that link epochs t - gap and t, indexed
   * [axis at t - gap][axis at t][t].
   */
  private double[][][] coupling(int gap, double[][] precision, double[][] laterWeights) {
    double[][][] coupling = new double[dimensions][dimensions][weights.length];
    for (int k = 0; k < dimensions; k++) {
      for (int m = 0; m < dimensions; m++) {
        for (int lag = 0; lag + gap < lags; lag++) {
          double entry = precision[(lag + gap) * dimensions + k][lag * dimensions + m];
          Columns.add(coupling[k][m], entry, laterWeights[lag]);
        }
      }
    }
    return coupling;
  }

  private void putFrame(int t, Vector3 direction) {
    Vector3 unit = direction.unit();
    put(normal, t, direction.times(1 / direction.dot(direction)));
    if (free == 1) {
      put(tangents[0], t, Vector3.UP.cross(direction).unit());
    } else if (free == 2) {
      Vector3 first = Shape.across(unit);
      put(tangents[0], t, first);
      put(tangents[1], t, unit.cross(first));
    }
  }

  private static void put(double[][] byAxis, int t, Vector3 vector) {
    for (int axis = 0; axis < byAxis.length; axis++) {
      byAxis[axis][t] = vector.get(axis);
    }
  }

  /**
   * Adds the inverse-covariance entries of one time lag to the tangential normal equations,
   * projected onto the tangents of both points.
   */
  private void addCoupling(int gap, double[][][] coupling) {
    double[][][] earlier = tangents(-gap, weights.length);
    for (int part = 0; part < free; part++) {
      double[][] pull = new double[dimensions][];
      for (int k = 0; k < dimensions; k++) {
        pull[k] = along(coupling[k], tangents[part]);
      }
      for (int other = 0; other < (gap == 0 ? part + 1 : free); other++) {
        tangential.addDiagonal(part, other - gap * free, free, along(pull, earlier[other]));
      }
    }
  }

  @Override
  public double[] weigh(double[] values) {
    return along(process.weigh(complete(values), weights), normal);
  }

  /**
   * Returns A' S^-1 A, where A consists of the given columns and S is the covariance of the
   * misclosures. The tangential errors are eliminated by a Schur complement, which halves the work.
   */
  @Override
  public double[][] products(double[][] columns) {
    double[][] products = new double[columns.length][columns.length];
    double[][] reduced = new double[columns.length][];
    List<double[]> weighted =
        workers.map(
            columns.length,
            k -> {
              double[][] pull = process.weigh(alongNormals(columns[k]), weights);
              reduced[k] = onTangents(pull);
              tangential.reduce(reduced[k]);
              return along(pull, normal);
            },
            "",
            Progress.NONE);
    for (int k = 0; k < columns.length; k++) {
      for (int j = 0; j <= k; j++) {
        products[k][j] =
            Columns.dot(weighted.get(k), columns[j]) - Columns.dot(reduced[k], reduced[j]);
        products[j][k] = products[k][j];
      }
    }
    return products;
  }

  @Override
  public Vector3[] errors(double[] misclosures) {
    latest = complete(misclosures);
    double[][] xyz = new double[3][misclosures.length];
    for (int axis = 0; axis < dimensions; axis++) {
      for (int k = 0; k < xyz.length; k++) {
        Columns.add(xyz[k], axes.get(axis).get(k), latest[axis]);
      }
    }
    Vector3[] errors = new Vector3[misclosures.length];
    for (int t = 0; t < errors.length; t++) {
      errors[t] = new Vector3(xyz[0][t], xyz[1][t], xyz[2][t]);
    }
    return errors;
  }

  /**
   * Returns the last result of {@link #errors}, by error axis. This inverts the tangential normal
   * equations in place, so no iteration can follow.
   */
  double[][] finish() {
    tangential.invert();
    return latest;
  }

  @Override
  public double[][][][] covariances(int first, int count) {
    double[][][] later = tangents(first, count);
    double[][][][] covariances = new double[lags][dimensions][dimensions][count];
    double[][] turned = new double[dimensions][count];
    for (int gap = 0; gap < lags; gap++) {
      for (int other = 0; other < free; other++) {
        clear(turned);
        for (int part = 0; part < free; part++) {
          int row = first * free + part;
          int column = (first - gap) * free + other;
          add(turned, tangential.inverseDiagonal(row, column, free, count), later[part]);
        }
        for (int k = 0; k < dimensions; k++) {
          add(covariances[gap][k], Columns.window(tangents[other][k], first - gap, count), turned);
        }
      }
    }
    return covariances;
  }

  /** Returns the most likely errors with the given normal components. */
  private double[][] complete(double[] values) {
    double[][] errors = alongNormals(values);
    double[] shifts = onTangents(process.weigh(errors, weights));
    tangential.solve(shifts);
    double[] own = new double[values.length];
    for (int part = 0; part < free; part++) {
      for (int t = 0; t < own.length; t++) {
        own[t] = -shifts[t * free + part];
      }
      add(errors, own, tangents[part]);
    }
    return errors;
  }

  private double[][] alongNormals(double[] values) {
    double[][] errors = new double[dimensions][values.length];
    add(errors, values, normal);
    return errors;
  }

  /** Returns the tangential parts of vectors, in the order of the unknowns. */
  private double[] onTangents(double[][] byAxis) {
    double[] parts = new double[weights.length * free];
    for (int part = 0; part < free; part++) {
      double[] own = along(byAxis, tangents[part]);
      for (int t = 0; t < own.length; t++) {
        parts[t * free + part] = own[t];
      }
    }
    return parts;
  }

  private double[][][] tangents(int first, int count) {
    double[][][] some = new double[free][dimensions][];
    for (int part = 0; part < free; part++) {
      for (int axis = 0; axis < dimensions; axis++) {
        some[part][axis] = Columns.window(tangents[part][axis], first, count);
      }
    }
    return some;
  }

  private Vector3 inAxes(Vector3 direction) {
    return new Vector3(
        direction.dot(axes.get(0)),
        dimensions > 1 ? direction.dot(axes.get(1)) : 0,
        dimensions > 2 ? direction.dot(axes.get(2)) : 0);
  }

  /** Returns the scalar product of two vectors at each point. */
  private static double[] along(double[][] byAxis, double[][] directions) {
    double[] sums = new double[byAxis[0].length];
    for (int axis = 0; axis < byAxis.length; axis++) {
      Columns.addProducts(sums, byAxis[axis], directions[axis]);
    }
    return sums;
  }

  private static void clear(double[][] columns) {
    for (double[] column : columns) {
      Arrays.fill(column, 0);
    }
  }

  private static void add(double[][] byAxis, double[] sizes, double[][] directions) {
    for (int axis = 0; axis < byAxis.length; axis++) {
      Columns.addProducts(byAxis[axis], sizes, directions[axis]);
    }
  }
}
