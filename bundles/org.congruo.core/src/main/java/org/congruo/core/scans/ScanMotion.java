package org.congruo.core.scans;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Timeline;

/**
 * The correction of one scan, as a table over time.
 *
 * @param rows for each time: the centre of rotation (pivot), a shift, a rotation vector, and the
 *     amplitude of the cross-track curvature (bow)
 * @param across the horizontal unit vector perpendicular to a strip's direction of travel
 * @param reach the distance from the strip's centre line at which the curvature causes no height
 *     change, in metres
 */
public record ScanMotion(
    int source, Timeline timeline, double[][] rows, Vector3 across, double reach) {
  /**
   * Returns the vertical effect of a cross-track curvature (bow) of unit amplitude, at an offset
   * {@code arm} from the strip's centre line.
   */
  static double bowAt(Vector3 arm, Vector3 across, double reach) {
    double side = arm.dot(across) / reach;
    return side * side - 1;
  }

  /** Returns whether the correction changes with time. */
  public boolean varies() {
    return rows.length > 2;
  }

  /** Returns the translation of the correction at a time, in metres. */
  public Vector3 shiftAt(double time) {
    return vectorAt(time, 3);
  }

  public double largestShift() {
    return Arrays.stream(rows)
        .mapToDouble(row -> new Vector3(row[3], row[4], row[5]).length())
        .max()
        .orElse(0);
  }

  /** Returns the rotation vector of the correction at a time, in radians. */
  public Vector3 turnAt(double time) {
    return vectorAt(time, 6);
  }

  Vector3 corrected(Vector3 place, double time) {
    PointCloud one = PointCloud.of(List.of(place));
    correct(one, 0, time, Math.max(0, timeline.before(time)), new double[rows[0].length]);
    return one.point(0);
  }

  /** Corrects one point. Searches the table from row {@code guess}, and returns the row used. */
  int correct(PointCloud cloud, int point, double time, int guess, double[] scratch) {
    double[] times = timeline.times();
    double[] m = rows[0];
    int row = 0;
    if (times.length > 1) {
      row =
          guess < times.length - 1 && time >= times[guess] && time <= times[guess + 1]
              ? guess
              : Math.max(0, Math.min(times.length - 2, timeline.before(time)));
      double share = Math.max(0, Math.min(1, (time - times[row]) / (times[row + 1] - times[row])));
      m = scratch;
      for (int k = 0; k < m.length; k++) {
        m[k] = rows[row][k] + share * (rows[row + 1][k] - rows[row][k]);
      }
    }
    double x = cloud.x()[point] - m[0];
    double y = cloud.y()[point] - m[1];
    double z = cloud.z()[point] - m[2];
    cloud.x()[point] += m[3] + m[7] * z - m[8] * y;
    cloud.y()[point] += m[4] + m[8] * x - m[6] * z;
    cloud.z()[point] +=
        m[5]
            + m[6] * y
            - m[7] * x
            + (m[9] == 0 ? 0 : m[9] * bowAt(new Vector3(x, y, z), across, reach));
    return row;
  }

  private Vector3 vectorAt(double time, int column) {
    return Vector3.of(
        IntStream.range(column, column + 3)
            .mapToDouble(k -> timeline.interpolate(row -> rows[row][k], time))
            .toArray());
  }
}
