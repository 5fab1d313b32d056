package org.congruo.core.adjustment;

import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;

/**
 * The orthogonal least-squares plane of some points, with their extent in and across it.
 *
 * @param normal has either sign
 * @param length the standard deviation along {@code along}
 * @param width the standard deviation along {@code across}
 * @param thickness the standard deviation along {@code normal}
 */
public record PrincipalAxes(
    Vector3 centroid,
    Vector3 along,
    Vector3 across,
    Vector3 normal,
    double length,
    double width,
    double thickness) {

  /** Fits one or more points. Directions in which they do not spread are arbitrary. */
  public static PrincipalAxes of(PointCloud cloud, int[] points) {
    // Sums are taken from the first point, since squares of map coordinates lose millimetres.
    Vector3 origin = cloud.point(points[0]);
    double[] sums = new double[9];
    for (int point : points) {
      double x = cloud.x()[point] - origin.x();
      double y = cloud.y()[point] - origin.y();
      double z = cloud.z()[point] - origin.z();
      sums[0] += x;
      sums[1] += y;
      sums[2] += z;
      sums[3] += x * x;
      sums[4] += x * y;
      sums[5] += x * z;
      sums[6] += y * y;
      sums[7] += y * z;
      sums[8] += z * z;
    }
    int count = points.length;
    Vector3 mean = new Vector3(sums[0] / count, sums[1] / count, sums[2] / count);
    double xy = sums[4] / count - mean.x() * mean.y();
    double xz = sums[5] / count - mean.x() * mean.z();
    double yz = sums[7] / count - mean.y() * mean.z();
    double[][] scatter = {
      {sums[3] / count - mean.x() * mean.x(), xy, xz},
      {xy, sums[6] / count - mean.y() * mean.y(), yz},
      {xz, yz, sums[8] / count - mean.z() * mean.z()}
    };
    SymmetricEigen eigen = SymmetricEigen.of(scatter);
    return new PrincipalAxes(
        origin.plus(mean),
        eigen.vectors()[0],
        eigen.vectors()[1],
        eigen.vectors()[2],
        spread(eigen, 0),
        spread(eigen, 1),
        spread(eigen, 2));
  }

  /** Fits the so many points nearest to a place, which it finds by looking at all. */
  public static PrincipalAxes around(PointCloud cloud, Vector3 centre, int count) {
    double[] squares = new double[cloud.size()];
    for (int i = 0; i < squares.length; i++) {
      Vector3 offset = cloud.point(i).minus(centre);
      squares[i] = offset.dot(offset);
    }
    double limit = Quantiles.select(squares.clone(), squares.length, count - 1);
    return of(cloud, IntStream.range(0, squares.length).filter(i -> squares[i] <= limit).toArray());
  }

  private static double spread(SymmetricEigen eigen, int rank) {
    return Math.sqrt(Math.max(0, eigen.values()[rank]));
  }
}
