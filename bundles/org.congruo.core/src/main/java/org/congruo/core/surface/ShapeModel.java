package org.congruo.core.surface;

import org.congruo.core.numeric.Ranking;

/** A family of smooth surfaces over fixed points (u, v), fitted by least squares. */
public interface ShapeModel {

  /** Minimum number of points for a quadric; fewer get a plane. */
  int POINTS_FOR_QUADRIC = 16;

  /** Replaces heights, one per point, by their residuals from the best surface. */
  void removeFrom(double[] heights);

  /**
   * Replaces three sets of heights by their residuals. Some models do this faster than three
   * separate calls.
   */
  default void removeFrom(double[] first, double[] second, double[] third) {
    removeFrom(first);
    removeFrom(second);
    removeFrom(third);
  }

  /** Returns the number of coefficients that the points determine. */
  int rank();

  /** Returns the most flexible model that this number of points supports. */
  static ShapeModel over(double[] u, double[] v) {
    int intervals = SplineShape.intervalsFor(u.length);
    return intervals > 0
        ? new SplineShape(u, v, intervals)
        : new PolynomialShape(u, v, Ranking.range(0, u.length), u.length >= POINTS_FOR_QUADRIC);
  }
}
