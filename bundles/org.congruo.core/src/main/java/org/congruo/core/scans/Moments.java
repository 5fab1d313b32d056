package org.congruo.core.scans;

import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.jspecify.annotations.Nullable;

/** The count, mean and second moments of points in space and time. */
final class Moments {
  private final double x0;
  private final double y0;
  private final double z0;
  private final double t0;
  private int count;
  private double first;
  private double last;

  /**
   * Sums of x, y, z, t; xx, xy, xz, yy, yz, zz; and tx, ty, tt; all relative to the first point.
   */
  private final double[] sums = new double[13];

  /** The next accumulator for the same voxel or time slice, in a linked list. */
  @Nullable Moments next;

  final int source;

  Moments(int source, double x, double y, double z, double time) {
    this.source = source;
    x0 = x;
    y0 = y;
    z0 = z;
    t0 = time;
    first = time;
    last = time;
  }

  /** Returns whether a time is within {@code seconds} of the points' time span. */
  boolean isNear(double time, double seconds) {
    return time >= first - seconds && time <= last + seconds;
  }

  void add(double east, double north, double up, double time) {
    double x = east - x0;
    double y = north - y0;
    double z = up - z0;
    double t = time - t0;
    double[] s = sums;
    s[0] += x;
    s[1] += y;
    s[2] += z;
    s[3] += t;
    s[4] += x * x;
    s[5] += x * y;
    s[6] += x * z;
    s[7] += y * y;
    s[8] += y * z;
    s[9] += z * z;
    s[10] += t * x;
    s[11] += t * y;
    s[12] += t * t;
    first = time < first ? time : first;
    last = time > last ? time : last;
    count++;
  }

  int count() {
    return count;
  }

  /** Returns the moments as a {@link Visit}. */
  Visit toVisit(long key) {
    return new Visit(
        key,
        source,
        count,
        new Span(first, last),
        t0 + sums[3] / count,
        about(12, 3, 3) / count,
        new Vector3(x0 + sums[0] / count, y0 + sums[1] / count, z0 + sums[2] / count),
        new double[] {
          about(4, 0, 0),
          about(5, 0, 1),
          about(6, 0, 2),
          about(7, 1, 1),
          about(8, 1, 2),
          about(9, 2, 2)
        });
  }

  /**
   * Returns the moments after removing the linear trend of x and y over time. What remains is the
   * shape of a scan line, without the platform's travel.
   */
  Visit withoutMotion(long key) {
    Visit visit = toVisit(key);
    double tt = about(12, 3, 3);
    if (tt > 0) {
      double tx = about(10, 3, 0);
      double ty = about(11, 3, 1);
      visit.scatter()[0] -= tx * tx / tt;
      visit.scatter()[1] -= tx * ty / tt;
      visit.scatter()[3] -= ty * ty / tt;
    }
    return visit;
  }

  private double about(int product, int one, int other) {
    return sums[product] - sums[one] * sums[other] / count;
  }
}
