package org.congruo.io.crs;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.congruo.core.Vector3;

/** The transformation from one projected system to another, in metres. Heights are unchanged. */
record Reprojection(MapProjection from, Optional<DatumShift> shift, MapProjection to)
    implements UnaryOperator<Vector3> {
  /**
   * Creates a reprojection, choosing the datum transformation that is valid at a place.
   *
   * @param place longitude from Greenwich and latitude, in degrees
   */
  static Reprojection at(Vector3 place, MapProjection from, MapProjection to) {
    return new Reprojection(
        from, DatumShift.between(from.system().datum(), to.system().datum(), place), to);
  }

  @Override
  public Vector3 apply(Vector3 point) {
    Vector3 degrees = from.degreesAt(point);
    return to.metresAt(shift.isPresent() ? shift.get().apply(degrees) : degrees);
  }
}
