package org.congruo.io.crs;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.congruo.core.Notice;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Ellipsoid;

/** Converts between map coordinates in metres and WGS 84 degrees. Heights are unchanged. */
public final class Wgs84 {
  private final MapProjection map;
  private final UnaryOperator<Vector3> toGlobe;
  private final UnaryOperator<Vector3> fromGlobe;
  private final boolean known;

  /** Creates the converter, choosing the datum shift for a site given in metres. */
  public Wgs84(SpatialReference crs, Vector3 site) {
    map = MapProjection.of(crs);
    Vector3 place = map.degreesAt(site);
    Optional<DatumShift> there = DatumShift.between(map.system().datum(), Datum.WGS_84, place);
    Optional<DatumShift> back = DatumShift.between(Datum.WGS_84, map.system().datum(), place);
    toGlobe = degrees -> there.map(shift -> shift.apply(degrees)).orElse(degrees);
    fromGlobe = degrees -> back.map(shift -> shift.apply(degrees)).orElse(degrees);
    known =
        there.map(DatumShift::isKnown).orElse(true)
            || map.system().datum().hasEllipsoid(Ellipsoid.WGS84);
  }

  /** Returns longitude and latitude as x and y. */
  public Vector3 degreesAt(Vector3 metres) {
    return toGlobe.apply(map.degreesAt(metres));
  }

  public Vector3 metresAt(Vector3 degrees) {
    return map.metresAt(fromGlobe.apply(degrees));
  }

  /** Returns a warning if no transformation to WGS 84 is published. */
  public Optional<Notice> doubt() {
    return Optional.of(
            Notice.caution(
                "No transformation from "
                    + map.datum()
                    + " to WGS 84 is known, so the place on the globe may be hundreds of metres off."))
        .filter(unused -> !known);
  }
}
