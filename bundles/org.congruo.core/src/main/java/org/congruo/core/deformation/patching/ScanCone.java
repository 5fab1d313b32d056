package org.congruo.core.deformation.patching;

import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.surface.PrincipalAxes;

/**
 * Detects false planes formed by one beam of a spinning scanner. In clutter, a scan line fills a
 * flat piece of the beam's cone that is not a surface.
 */
final class ScanCone {
  /**
   * The cosine of 85 degrees. A plane hit at a larger incidence angle is taken to be the scan cone,
   * not a surface.
   */
  private static final double MIN_INCIDENCE_COSINE = 0.087;

  private static final int PROBES = 5;
  private static final int NEIGHBOURS = 10;

  /** Largest number of points that one scan line leaves in a patch. */
  private static final int MAX_LINE_POINTS = 2000;

  /**
   * A point's neighbours count as one scan line if their width is less than this share of their
   * length.
   */
  private static final double LINE_WIDTH = 0.45;

  private ScanCone() {}

  /** Returns whether the points' plane contains the beams that measured them. */
  static boolean isCone(Epoch epoch, int[] points, PrincipalAxes plane) {
    if (epoch.knowsStation()) {
      int point = points[points.length / 2];
      Vector3 beam = epoch.cloud().point(point).minus(epoch.stationOf(point));
      return Math.abs(beam.dot(plane.normal())) < MIN_INCIDENCE_COSINE * beam.length();
    }
    if (points.length > MAX_LINE_POINTS || points.length <= NEIGHBOURS) {
      return false;
    }
    // The station is unknown, so test whether the scan lines are flat ribbons. Range noise widens a
    // scan line along the beam, and the resulting ribbon lies in the scan cone.
    PointCloud cloud = epoch.cloud().select(points);
    double[] flatness = new double[PROBES];
    int areas = 0;
    for (int probe = 0; probe < PROBES && 2 * areas < PROBES; probe++) {
      Vector3 place = cloud.point((2 * probe + 1) * points.length / (2 * PROBES));
      PrincipalAxes near = PrincipalAxes.around(cloud, place, NEIGHBOURS);
      boolean line = near.width() < LINE_WIDTH * near.length();
      areas += line ? 0 : 1;
      flatness[probe] = line && near.width() > 0 ? near.thickness() / near.width() : 1;
    }
    return 2 * areas < PROBES && Quantiles.median(flatness) < MIN_INCIDENCE_COSINE;
  }
}
