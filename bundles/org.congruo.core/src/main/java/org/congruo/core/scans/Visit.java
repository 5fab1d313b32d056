package org.congruo.core.scans;

import java.util.Arrays;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.surface.PrincipalAxes;

/**
 * The moments of one scan's points in one voxel during one pass, or in one time slice.
 *
 * @param key of the voxel or the time slice
 * @param time the points' mean time
 * @param scatter the sums of xx, xy, xz, yy, yz and zz about the centre
 */
public record Visit(
    long key,
    int source,
    int count,
    Span times,
    double time,
    double timeVariance,
    Vector3 centre,
    double[] scatter) {
  private static final int[][] AXES = {{0, 0}, {0, 1}, {0, 2}, {1, 1}, {1, 2}, {2, 2}};

  Visit plus(Visit other) {
    double share = (double) other.count / (count + other.count);
    Vector3 apart = other.centre.minus(centre);
    double[] sums = new double[AXES.length];
    Arrays.setAll(
        sums,
        k ->
            scatter[k]
                + other.scatter[k]
                + count * share * apart.get(AXES[k][0]) * apart.get(AXES[k][1]));
    return new Visit(
        key,
        source,
        count + other.count,
        times.union(other.times),
        time + share * (other.time - time),
        (1 - share) * timeVariance
            + share * other.timeVariance
            + share * (1 - share) * Math.pow(other.time - time, 2),
        centre.plus(apart.times(share)),
        sums);
  }

  /** Returns the uniform time span with the same mean and variance as the points' times. */
  Span evenTimes() {
    return new Span(time, time).widened(Math.sqrt(3 * Math.max(0, timeVariance)));
  }

  Visit movedTo(Vector3 place) {
    return new Visit(key, source, count, times, time, timeVariance, place, scatter);
  }

  /** Returns the sum of the squared distances from the centre along a unit direction. */
  double squaresAlong(Vector3 way) {
    double sum = 0;
    for (int k = 0; k < AXES.length; k++) {
      sum +=
          (AXES[k][0] == AXES[k][1] ? 1 : 2)
              * scatter[k]
              * way.get(AXES[k][0])
              * way.get(AXES[k][1]);
    }
    return Math.max(0, sum);
  }

  /**
   * Returns the plane orientation that best fits this point set and another, each taken about its
   * own centroid.
   */
  PrincipalAxes planeWith(Visit other) {
    double[][] pooled = new double[3][3];
    for (int k = 0; k < AXES.length; k++) {
      pooled[AXES[k][0]][AXES[k][1]] = (scatter[k] + other.scatter[k]) / (count + other.count);
      pooled[AXES[k][1]][AXES[k][0]] = pooled[AXES[k][0]][AXES[k][1]];
    }
    return PrincipalAxes.of(centre, pooled);
  }
}
