package org.congruo.io.crs;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;

/**
 * Converts a later epoch's heights to the reference's height system. If a grid is missing they are
 * left unchanged, with a warning, since an alignment on stable ground still removes the offset.
 *
 * @param move transforms positions in metres
 */
record EpochHeights(Optional<UnaryOperator<Vector3>> move, Optional<Notice> notice) {
  /**
   * Finds the conversion from an epoch's heights to the reference's height system. Heights without
   * a named system are taken as ellipsoidal only if the user supplied a geoid grid.
   */
  static EpochHeights between(MetricFrame own, MetricFrame reference, Vector3 site) {
    boolean differ = HeightSystem.differ(own.heights(), reference.heights());
    KnownSystem system = own.system();
    String unchanged =
        "its heights are "
            + own.heightSystem()
            + " and those of the reference "
            + reference.heightSystem()
            + ". They were not transformed, so the difference between the two will look like movement.";
    if (system == null || !(differ || HeightShift.isAskedFor())) {
      return new EpochHeights(
          Optional.empty(), Optional.of(Notice.serious(unchanged)).filter(unused -> differ));
    }
    try {
      MapProjection map = new MapProjection(system);
      Optional<HeightShift> found =
          HeightShift.between(
              system.datum(), own.heights(), reference.heights(), map.degreesAt(site));
      return new EpochHeights(
          found.map(
              shift -> place -> place.plus(new Vector3(0, 0, shift.at(map.degreesAt(place))))),
          found.map(
              shift ->
                  Notice.caution(
                      "its "
                          + shift.inWords()
                          + ". The error of a geoid can look like movement.")));
    } catch (BadInputException missing) {
      if (HeightShift.isAskedFor()) {
        throw missing;
      }
      return new EpochHeights(
          Optional.empty(),
          Optional.of(
              Notice.serious(unchanged)
                  .withRemedy("Give the geoids of both with {}.", Setting.GEOID)));
    }
  }

  /** Converts points in place, and returns whether they changed. */
  boolean apply(PointCloud points, Consumer<Notice> warn) {
    notice.ifPresent(warn);
    move.ifPresent(points::transform);
    return move.isPresent();
  }
}
