package org.congruo.io.network;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.congruo.core.Vector3;
import org.congruo.io.table.Unit;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a network in 2-D or 3-D beyond its file.
 *
 * @param fixed places by point, in the file's axes; NaN for a coordinate that is not given here
 * @param references the points that are meant to stand still
 * @param angles the unit of a table's angles where it names none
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
   * A planned network needs no values. Among epochs, known points are tested and carry no weight.
   */
  public enum Use {
    ADJUSTMENT,
    FIRST_EPOCH,
    LATER_EPOCH,
    PLAN
  }

  /**
   * The standard deviations of observations that state none.
   *
   * @param angle of a direction or a zenith angle in one set, in radians
   * @param perMetre is added to that of a distance
   * @param perKilometre of levelling
   */
  public record Accuracy(double angle, double distance, double perMetre, double perKilometre) {
    double ofDistance(double length) {
      return distance + perMetre * length;
    }
  }
}
