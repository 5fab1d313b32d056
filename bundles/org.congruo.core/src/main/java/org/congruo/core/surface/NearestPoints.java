package org.congruo.core.surface;

import java.util.Arrays;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;

/**
 * Finds the nearest neighbours of one position by a linear scan, without an index. Use it for a few
 * queries per cloud. For many, build a {@code PlaceIndex}, or a {@code PlaceGrid} within one patch.
 */
public final class NearestPoints {
  private final int wanted;
  private int[] points;
  private double[] squares;
  private int size;
  private double limit = Double.POSITIVE_INFINITY;

  private NearestPoints(int wanted) {
    this.wanted = wanted;
    points = new int[4 * wanted];
    squares = new double[points.length];
  }

  /**
   * Returns the indices of the {@code count} nearest points, ascending, plus any tied with the
   * furthest.
   */
  public static int[] of(PointCloud cloud, Vector3 centre, int count) {
    NearestPoints nearest = new NearestPoints(count);
    nearest.search(cloud.x(), cloud.y(), cloud.z(), centre);
    nearest.narrow();
    return Arrays.copyOf(nearest.points, nearest.size);
  }

  private void search(double[] xs, double[] ys, double[] zs, Vector3 centre) {
    double east = centre.x();
    double north = centre.y();
    double up = centre.z();
    for (int i = 0; i < xs.length; i++) {
      double x = xs[i] - east;
      double y = ys[i] - north;
      double z = zs[i] - up;
      double square = x * x + y * y + z * z;
      if (square <= limit) {
        add(i, square);
      }
    }
  }

  private void add(int point, double square) {
    if (size == points.length) {
      narrow();
      // Grow the buffer if pruning freed less than half of it, as when many points are equidistant.
      if (2 * size > points.length) {
        points = Arrays.copyOf(points, 2 * points.length);
        squares = Arrays.copyOf(squares, points.length);
      }
    }
    points[size] = point;
    squares[size++] = square;
  }

  private void narrow() {
    limit = Quantiles.select(Arrays.copyOf(squares, size), size, wanted - 1);
    int kept = 0;
    for (int i = 0; i < size; i++) {
      points[kept] = points[i];
      squares[kept] = squares[i];
      kept += squares[i] <= limit ? 1 : 0;
    }
    size = kept;
  }
}
