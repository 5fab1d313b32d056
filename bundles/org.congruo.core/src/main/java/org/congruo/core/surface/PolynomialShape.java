package org.congruo.core.surface;

import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.BandedNormals;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Ranking;

/** A plane or a quadric, fitted to a subset of the points and subtracted from all. */
public final class PolynomialShape implements ShapeModel {
  private static final int PLANE_TERMS = 3;

  private final double[] u;
  private final double[] v;
  private final int[] fitted;
  private final int terms;
  private int rank;

  /**
   * Prepares the fit of a quadric ({@code curved}) or a plane to the points with the indices {@code
   * fitted}. The origin of u and v should be near the points' centre.
   */
  public PolynomialShape(double[] u, double[] v, int[] fitted, boolean curved) {
    double extent = Double.MIN_NORMAL;
    for (int point : fitted) {
      extent = Math.max(extent, Math.abs(u[point]) + Math.abs(v[point]));
    }
    this.u = Columns.times(1 / extent, u);
    this.v = Columns.times(1 / extent, v);
    this.fitted = fitted;
    terms = curved ? QuadricSums.TERMS : PLANE_TERMS;
  }

  /** Returns the residuals of one epoch's points from their own plane or quadric. */
  public static double[] residuals(PatchPoints points, boolean curved) {
    double[] residuals = points.height().clone();
    new PolynomialShape(points.u(), points.v(), Ranking.range(0, points.size()), curved)
        .removeFrom(residuals);
    return residuals;
  }

  @Override
  public void removeFrom(double[] heights) {
    QuadricSums sums = sums(heights);
    BandedNormals normals = sums.normals(terms);
    rank = normals.rank();
    QuadricSums.subtract(sums.solve(normals), u, v, heights, heights);
  }

  @Override
  public int rank() {
    if (rank == 0) {
      rank = sums(u).normals(terms).rank();
    }
    return rank;
  }

  private QuadricSums sums(double[] heights) {
    return new QuadricSums(
        PointCloud.pick(u, fitted), PointCloud.pick(v, fitted), PointCloud.pick(heights, fitted));
  }
}
