package org.congruo.core.simulation;

import java.util.Arrays;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;

/** Casts a scan pattern into a scene. */
public final class Scanner {
  private Scanner() {}

  /**
   * Simulates a scan, and returns the points in scan order, with time stamps. {@code offset} is
   * added to every point to give map coordinates.
   */
  public static PointCloud scan(
      Scene scene, ScanPattern pattern, ScanErrors errors, Vector3 offset) {
    int perLine = pattern.samplesPerLine();
    int most = pattern.lines() * perLine;
    double[] x = new double[most];
    double[] y = new double[most];
    double[] z = new double[most];
    double[] time = new double[most];
    int hits = 0;
    for (int shot = 0; shot < most; shot++) {
      int line = shot / perLine;
      double azimuth = pattern.azimuth().from() + line * pattern.step();
      double elevation = pattern.elevation().from() + shot % perLine * pattern.step();
      double range = scene.range(pattern.station(), ScanPattern.direction(azimuth, elevation));
      if (Double.isFinite(range)) {
        Vector3 measured =
            ScanPattern.direction(
                azimuth + errors.azimuth()[shot], elevation + errors.elevation()[shot]);
        Vector3 point =
            pattern.station().plus(measured.times(range + errors.range()[shot])).plus(offset);
        x[hits] = point.x();
        y[hits] = point.y();
        z[hits] = point.z();
        time[hits++] =
            ((double) line * pattern.samplesPerTurn() + shot % perLine) / errors.sampleRate();
      }
    }
    return new PointCloud(
        Arrays.copyOf(x, hits),
        Arrays.copyOf(y, hits),
        Arrays.copyOf(z, hits),
        Arrays.copyOf(time, hits),
        null,
        null,
        null);
  }
}
