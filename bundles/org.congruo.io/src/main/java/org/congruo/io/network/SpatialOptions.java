package org.congruo.io.network;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.congruo.core.Vector3;
import org.congruo.io.table.Unit;
import org.jspecify.annotations.Nullable;

/**
 * The user's options for reading a 2-D or 3-D network.
 *
 * @param fixed fixed coordinates by point id, in the file's axes; NaN for a coordinate that is not
 *     given
 * @param references the ids of the reference points, which are presumed stable
 * @param angles the unit of angles in a table whose titles name none
 * @param use what the file is read for
 */
public record SpatialOptions(
    Map<String, Vector3> fixed,
    boolean free,
    Set<String> references,
    @Nullable Path points,
    @Nullable Charset encoding,
    Unit angles,
    Accuracy accuracy,
    Use use) {
  /**
   * The purpose for which a network file is read. {@code PLAN} means network design, which needs no
   * observed values. When epochs are compared, weighted control points are tested for movement
   * instead of being used as observations.
   */
  public enum Use {
    ADJUSTMENT,
    FIRST_EPOCH,
    LATER_EPOCH,
    PLAN
  }

  /**
   * The default standard deviations, for observations that state none.
   *
   * @param angle the sigma of a direction or a zenith angle in one set, in radians
   * @param perMetre the part of a distance's sigma that grows with its length; 1e-6 is 1 ppm
   * @param perKilometre the sigma of 1 km of levelling, in metres
   */
  public record Accuracy(double angle, double distance, double perMetre, double perKilometre) {
    double ofDistance(double length) {
      return distance + perMetre * length;
    }
  }
}
