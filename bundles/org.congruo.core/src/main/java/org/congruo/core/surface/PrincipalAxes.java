package org.congruo.core.surface;

import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.SymmetricEigen;

/**
 * The orthogonal least-squares plane of a set of points, with their extent in and across it.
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
    // Sum relative to the first point, since squaring large map coordinates would lose millimetre
    // precision.
    Vector3 origin = cloud.point(points[0]);
    double[] sums = sums(cloud, points, origin);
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
    return of(origin.plus(mean), scatter);
  }

  /** Returns the axes of a 3 by 3 covariance matrix, which it overwrites. */
  public static PrincipalAxes of(Vector3 centroid, double[][] scatter) {
    SymmetricEigen eigen = SymmetricEigen.of(scatter);
    return new PrincipalAxes(
        centroid,
        eigen.vectors()[0],
        eigen.vectors()[1],
        eigen.vectors()[2],
        spread(eigen, 0),
        spread(eigen, 1),
        spread(eigen, 2));
  }

  /** Fits the {@code count} points nearest to a position, found by a linear scan. */
  public static PrincipalAxes around(PointCloud cloud, Vector3 centre, int count) {
    return of(cloud, NearestPoints.of(cloud, centre, count));
  }

  /** Returns the sums of x, y, z, xx, xy, xz, yy, yz and zz. */
  private static double[] sums(PointCloud cloud, int[] points, Vector3 origin) {
    double[] xs = cloud.x();
    double[] ys = cloud.y();
    double[] zs = cloud.z();
    double sumX = 0;
    double sumY = 0;
    double sumZ = 0;
    double xx = 0;
    double xy = 0;
    double xz = 0;
    double yy = 0;
    double yz = 0;
    double zz = 0;
    for (int point : points) {
      double x = xs[point] - origin.x();
      double y = ys[point] - origin.y();
      double z = zs[point] - origin.z();
      sumX += x;
      sumY += y;
      sumZ += z;
      xx += x * x;
      xy += x * y;
      xz += x * z;
      yy += y * y;
      yz += y * z;
      zz += z * z;
    }
    return new double[] {sumX, sumY, sumZ, xx, xy, xz, yy, yz, zz};
  }

  private static double spread(SymmetricEigen eigen, int rank) {
    return Math.sqrt(Math.max(0, eigen.values()[rank]));
  }
}
