package org.congruo.core.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * Textbook data snooping, with a new adjustment after each removal, as a reference for results and
 * speed.
 */
public final class Readjustment {
  private final SimpleMatrix design;
  private final SimpleMatrix covariance;
  private final double critical;
  private final SimpleMatrix first;

  public Readjustment(SimpleMatrix design, SimpleMatrix covariance, double critical) {
    this.design = design;
    this.covariance = covariance;
    this.critical = critical;
    first = testMatrix(IntStream.range(0, design.getNumRows()).toArray());
  }

  /**
   * Runs data snooping, and returns the indices of the removed observations in order of removal.
   */
  public List<Integer> snoop(SimpleMatrix observations) {
    List<Integer> removed = new ArrayList<>();
    while (design.getNumRows() - removed.size() > design.getNumCols() + 1) {
      int[] kept =
          IntStream.range(0, design.getNumRows()).filter(i -> !removed.contains(i)).toArray();
      SimpleMatrix matrix = removed.isEmpty() ? first : testMatrix(kept);
      SimpleMatrix weighted = matrix.mult(rows(observations, kept));
      int worst = -1;
      double largest = critical;
      for (int i = 0; i < kept.length; i++) {
        double w = Math.abs(weighted.get(i)) / Math.sqrt(matrix.get(i, i));
        if (w > largest) {
          largest = w;
          worst = kept[i];
        }
      }
      if (worst < 0) {
        break;
      }
      removed.add(worst);
    }
    return removed;
  }

  private SimpleMatrix testMatrix(int[] kept) {
    SimpleMatrix weights = rows(rows(covariance, kept).transpose(), kept).invert();
    SimpleMatrix weighted = weights.mult(rows(design, kept));
    return weights.minus(
        weighted.mult(rows(design, kept).transpose().mult(weighted).solve(weighted.transpose())));
  }

  private static SimpleMatrix rows(SimpleMatrix matrix, int[] rows) {
    int[] columns = IntStream.range(0, matrix.getNumCols()).toArray();
    return SimpleMatrix.wrap(
        CommonOps_DDRM.extract(matrix.getDDRM(), rows, rows.length, columns, columns.length, null));
  }
}
