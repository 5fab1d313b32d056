package org.congruo.core.surface;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.numeric.Columns;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * The change of one patch between two epochs: an offset at the centre and two slopes.
 *
 * <p>Both epochs are fitted together, as one common smooth surface plus a plane that is added for
 * the later epoch. On flat ground this equals the difference of two plane fits. On a curved or
 * rough surface, the shape is not mistaken for change even if the epochs sample it differently.
 */
public final class SurfaceDifference implements LinearFit {

  private final List<PatchPoints> epochs;
  private final ShapeModel shape;
  private final double[][] design;
  private final double[][] influence = new double[PARAMETERS][];
  private final double[] change = new double[PARAMETERS];
  private final double[] residuals;

  private SurfaceDifference(
      List<PatchPoints> epochs, ShapeModel shape, double[][] design, DMatrix3x3 cofactors) {
    this.epochs = epochs;
    this.shape = shape;
    this.design = design;
    residuals = Columns.join(epochs.get(0).height(), epochs.get(1).height());
    for (int k = 0; k < PARAMETERS; k++) {
      influence[k] = combine(design, cofactors.get(k, 0), cofactors.get(k, 1), cofactors.get(k, 2));
      change[k] = Columns.dot(influence[k], residuals);
    }
    removeModelFrom(residuals);
  }

  /** Returns the fit; empty if the change is not separable from the shape. */
  public static Optional<SurfaceDifference> of(PatchPoints reference, PatchPoints later) {
    ShapeModel shape =
        ShapeModel.over(
            Columns.join(reference.u(), later.u()), Columns.join(reference.v(), later.v()));
    int first = reference.size();
    double[][] design = new double[PARAMETERS][first + later.size()];
    Arrays.fill(design[0], first, first + later.size(), 1);
    System.arraycopy(later.u(), 0, design[1], first, later.size());
    System.arraycopy(later.v(), 0, design[2], first, later.size());
    double fullVolume =
        later.size() * Columns.dot(later.u(), later.u()) * Columns.dot(later.v(), later.v());
    shape.removeFrom(design[0], design[1], design[2]);
    DMatrix3x3 normals = products(design, 0, design[0].length);
    DMatrix3x3 cofactors = new DMatrix3x3();
    if (CommonOps_DDF3.det(normals) <= 1e-14 * fullVolume
        || !CommonOps_DDF3.invert(normals, cofactors)) {
      return Optional.empty();
    }
    return Optional.of(new SurfaceDifference(List.of(reference, later), shape, design, cofactors));
  }

  private static double[] combine(double[][] columns, double a, double b, double c) {
    double[] first = columns[0];
    double[] second = columns[1];
    double[] third = columns[2];
    double[] sum = new double[first.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a * first[i] + b * second[i] + c * third[i];
    }
    return sum;
  }

  /** Returns the cross-product matrix of three columns, over a range of rows. */
  public static DMatrix3x3 products(double[][] columns, int from, int to) {
    DMatrix3x3 products = new DMatrix3x3();
    for (int i = 0; i < PARAMETERS; i++) {
      for (int j = 0; j <= i; j++) {
        double product = Columns.dot(columns[i], columns[j], from, to);
        products.set(i, j, product);
        products.set(j, i, product);
      }
    }
    return products;
  }

  @Override
  public PatchPoints points(int epoch) {
    return epochs.get(epoch);
  }

  @Override
  public double[] change() {
    return change;
  }

  @Override
  public double[][] influence() {
    return influence;
  }

  @Override
  public DMatrix3x3 influenceProducts(int epoch) {
    return products(influence, firstRow(epoch), firstRow(epoch + 1));
  }

  @Override
  public double[] residuals() {
    return residuals;
  }

  /**
   * Replaces each column, with one value per point of both epochs, by its residuals after fitting
   * the common surface and the change.
   */
  public void removeModelFrom(double[]... columns) {
    int done = 0;
    for (; done + 3 <= columns.length; done += 3) {
      shape.removeFrom(columns[done], columns[done + 1], columns[done + 2]);
    }
    for (; done < columns.length; done++) {
      shape.removeFrom(columns[done]);
    }
    for (double[] column : columns) {
      for (int k = 0; k < PARAMETERS; k++) {
        Columns.add(column, -Columns.dot(influence[k], column), design[k]);
      }
    }
  }

  @Override
  public double redundancy(int epoch) {
    return PatchFit.redundancy(this, epoch, shape.rank());
  }

  @Override
  public double residualVariance(int epoch) {
    return Columns.dot(residuals, residuals, firstRow(epoch), firstRow(epoch + 1))
        / redundancy(epoch);
  }
}
