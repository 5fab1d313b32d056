package org.congruo.core.geodesy;

import org.congruo.core.Vector3;

/**
 * Earth-centred coordinates, shifted and turned so that they are east, north and up at one place.
 */
public record TangentFrame(Ellipsoid ellipsoid, Vector3 origin, Rotation toEarth) {
  public static TangentFrame at(Ellipsoid ellipsoid, Geodetic place) {
    return new TangentFrame(ellipsoid, ellipsoid.toCartesian(place), place.levelToEarth());
  }

  public Vector3 toLocal(Geodetic place) {
    return toEarth.inverse().apply(ellipsoid.toCartesian(place).minus(origin));
  }

  public Vector3 toCartesian(Vector3 local) {
    return origin.plus(toEarth.apply(local));
  }

  public Geodetic toGeodetic(Vector3 local) {
    return ellipsoid.toGeodetic(toCartesian(local));
  }

  /** Returns the rotation from true east, north and up at a point into this frame. */
  public Rotation levelAt(Vector3 local) {
    return toEarth.inverse().after(toGeodetic(local).levelToEarth());
  }
}
