package org.congruo.core.geodesy;

import org.congruo.core.Vector3;

/** A reference ellipsoid, which converts between geodetic and earth-centred coordinates. */
public record Ellipsoid(double semiMajor, double semiMinor) {
  public static final Ellipsoid WGS84 = new Ellipsoid(6_378_137, 6_356_752.314245179);

  public Vector3 toCartesian(Geodetic place) {
    double sine = Math.sin(Math.toRadians(place.latitude()));
    double vertical = semiMajor / Math.sqrt(1 - eccentricitySquared() * sine * sine);
    double level = (vertical + place.height()) * Math.cos(Math.toRadians(place.latitude()));
    double longitude = Math.toRadians(place.longitude());
    return new Vector3(
        level * Math.cos(longitude),
        level * Math.sin(longitude),
        (vertical * (1 - eccentricitySquared()) + place.height()) * sine);
  }

  /**
   * Converts earth-centred to geodetic coordinates by Bowring's formula, which is accurate to a
   * micrometre at aircraft heights.
   */
  public Geodetic toGeodetic(Vector3 point) {
    double level = Math.sqrt(point.x() * point.x() + point.y() * point.y());
    Vector3 reduced = new Vector3(semiMinor * level, 0, semiMajor * point.z()).unit();
    double focal = semiMajor * semiMajor - semiMinor * semiMinor;
    Vector3 up =
        new Vector3(
                level - focal / semiMajor * reduced.x() * reduced.x() * reduced.x(),
                0,
                point.z() + focal / semiMinor * reduced.z() * reduced.z() * reduced.z())
            .unit();
    double height =
        level * up.x()
            + point.z() * up.z()
            - semiMajor * Math.sqrt(1 - eccentricitySquared() * up.z() * up.z());
    return new Geodetic(
        Math.toDegrees(Math.atan2(up.z(), up.x())),
        Math.toDegrees(Math.atan2(point.y(), point.x())),
        height);
  }

  private double eccentricitySquared() {
    return 1 - semiMinor * semiMinor / (semiMajor * semiMajor);
  }
}
