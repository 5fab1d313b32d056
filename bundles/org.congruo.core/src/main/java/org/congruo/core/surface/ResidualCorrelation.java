package org.congruo.core.surface;

import java.util.Arrays;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Columns;

/**
 * The correlation of two epochs' residuals at the same positions: zero for noise, high for relief.
 *
 * @param share the correlation coefficient: covariance / variance
 * @param pairs the number of point pairs, one point from each epoch, that share a grid cell
 */
public record ResidualCorrelation(double share, double pairs) {
  /** Computes the correlation from the first epoch's residuals followed by the second's. */
  public static ResidualCorrelation of(PatchPoints first, PatchPoints second, double[] residuals) {
    Span u = Span.of(first.u()).union(Span.of(second.u()));
    Span v = Span.of(first.v()).union(Span.of(second.v()));
    int side = (int) Math.sqrt(Math.min(first.size(), second.size()));
    double[] own = Arrays.copyOf(residuals, first.size());
    double[] other = Arrays.copyOfRange(residuals, first.size(), residuals.length);
    SquareBins before = new SquareBins(side, u, v, first.u(), first.v(), own);
    SquareBins after = new SquareBins(side, u, v, second.u(), second.v(), other);
    double pairs = 0;
    double products = 0;
    for (int square = 0; square < before.squares(); square++) {
      pairs += (double) before.count(square) * after.count(square);
      products += before.sum(square) * after.sum(square);
    }
    double variance = (Columns.variance(own) + Columns.variance(other)) / 2;
    return new ResidualCorrelation(pairs * variance > 0 ? products / pairs / variance : 0, pairs);
  }
}
