package org.congruo.core.surface;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.BandedNormals;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Kurtosis;
import org.ejml.data.DMatrix3x3;

/**
 * A fast alternative to {@link SurfaceDifference} for white noise. It models the surface common to
 * both epochs as a quadric, at a tenth of the cost of a spline.
 *
 * <p>The quadric is used only if the residuals show no finer relief, and both epochs cover the
 * patch in the same way. Otherwise unmodelled relief could be mistaken for change.
 */
public final class QuadricDifference implements PatchFit {
  private static final int SHAPE = QuadricSums.TERMS;
  private static final int UNKNOWNS = SHAPE + PARAMETERS;
  private static final int MIN_POINTS = 100;

  /**
   * The quadric is rejected if a chi-square statistic exceeds its expected value by this many
   * sigmas. One statistic tests for leftover relief, and another for unequal coverage by the two
   * epochs. About 1% of patches are rejected by chance.
   */
  private static final double MAX_CHI_SQUARE_SIGMAS = 2.5;

  private final List<PatchPoints> epochs;
  private final double[] change;
  private final double[][] residuals = new double[2][];
  private final double[] squares = new double[2];
  private final DMatrix3x3[] products = {new DMatrix3x3(), new DMatrix3x3()};
  private final boolean determined;

  private QuadricDifference(PatchPoints reference, PatchPoints later) {
    epochs = List.of(reference, later);
    QuadricSums before = new QuadricSums(reference.u(), reference.v(), reference.height());
    QuadricSums after = new QuadricSums(later.u(), later.v(), later.height());
    BandedNormals normals = new BandedNormals(UNKNOWNS, UNKNOWNS - 1);
    double[] solution = new double[UNKNOWNS];
    // The unknowns are a quadric common to both epochs, then an offset and two slopes (a quadric's
    // first three terms) for the later epoch only.
    for (int row = 0; row < UNKNOWNS; row++) {
      solution[row] = after.withHeights(row % SHAPE) + (row < SHAPE ? before.withHeights(row) : 0);
      for (int column = 0; column <= row; column++) {
        normals.addAt(
            row,
            column,
            after.product(row % SHAPE, column % SHAPE)
                + (row < SHAPE ? before.product(row, column) : 0));
      }
    }
    normals.factor();
    determined = normals.rank() == UNKNOWNS;
    normals.solve(solution);
    change = Arrays.copyOfRange(solution, SHAPE, UNKNOWNS);
    findResiduals(0, solution);
    for (int k = 0; k < PARAMETERS; k++) {
      solution[k] += change[k];
    }
    findResiduals(1, solution);
    divideCofactors(normals, before);
  }

  /**
   * Returns the fit, or empty if the patch needs the spline surface of {@link SurfaceDifference}.
   */
  public static Optional<QuadricDifference> of(PatchPoints reference, PatchPoints later) {
    if (Math.min(reference.size(), later.size()) < MIN_POINTS) {
      return Optional.empty();
    }
    QuadricDifference fit = new QuadricDifference(reference, later);
    return fit.determined
            && fit.isQuadricSufficient()
            && Arrays.stream(fit.residuals).noneMatch(Kurtosis::isHigh)
        ? Optional.of(fit)
        : Optional.empty();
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
  public DMatrix3x3 influenceProducts(int epoch) {
    return products[epoch].copy();
  }

  @Override
  public double redundancy(int epoch) {
    return PatchFit.redundancy(this, epoch, SHAPE);
  }

  @Override
  public double residualVariance(int epoch) {
    return squares[epoch] / redundancy(epoch);
  }

  private void findResiduals(int epoch, double[] quadric) {
    PatchPoints points = points(epoch);
    residuals[epoch] = new double[points.size()];
    QuadricSums.subtract(quadric, points.u(), points.v(), points.height(), residuals[epoch]);
    squares[epoch] = Columns.dot(residuals[epoch], residuals[epoch]);
  }

  /** Splits the change's cofactor matrix into the parts of the reference and of the later epoch. */
  private void divideCofactors(BandedNormals normals, QuadricSums reference) {
    double[][] cofactors = new double[PARAMETERS][];
    for (int k = 0; k < PARAMETERS; k++) {
      cofactors[k] = new double[UNKNOWNS];
      cofactors[k][SHAPE + k] = 1;
      normals.solve(cofactors[k]);
      for (int j = 0; j <= k; j++) {
        double own = reference.form(cofactors[k], cofactors[j]);
        products[0].set(k, j, own);
        products[0].set(j, k, own);
        products[1].set(k, j, cofactors[k][SHAPE + j] - own);
        products[1].set(j, k, cofactors[k][SHAPE + j] - own);
      }
    }
  }

  private boolean isQuadricSufficient() {
    int all = points(0).size() + points(1).size();
    int side = SplineShape.intervalsFor(all) + 2;
    Span overU = Span.of(points(0).u());
    Span overV = Span.of(points(0).v());
    SquareBins before =
        new SquareBins(side, overU, overV, points(0).u(), points(0).v(), residuals[0]);
    SquareBins after =
        new SquareBins(side, overU, overV, points(1).u(), points(1).v(), residuals[1]);
    double share = (double) points(0).size() / all;
    double shape = 0;
    double unlike = 0;
    int filled = 0;
    for (int square = 0; square < before.squares(); square++) {
      int count = before.count(square) + after.count(square);
      if (count > 0) {
        double sum = before.sum(square) + after.sum(square);
        double excess = before.count(square) - share * count;
        shape += sum * sum / count;
        unlike += excess * excess / count;
        filled++;
      }
    }
    return filled > 2 * SHAPE
        && isChance(shape / ((squares[0] + squares[1] - shape) / (all - filled)), filled - SHAPE)
        && isChance(unlike / (share * (1 - share)), filled);
  }

  private static boolean isChance(double chiSquare, int degrees) {
    return chiSquare >= 0 && chiSquare < degrees + MAX_CHI_SQUARE_SIGMAS * Math.sqrt(2.0 * degrees);
  }
}
