package org.congruo.core.trajectory;

import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.core.geodesy.Rotation;
import org.jspecify.annotations.Nullable;

/**
 * One epoch of a trajectory.
 *
 * @param position in metres, or longitude, latitude and height: see {@link Track#geodetic}
 * @param sigma the position's sigmas along x, y and z, or east, north and up; null if the file
 *     gives none
 * @param attitude the rotation from body axes to north, east, down
 * @param attitudeSigmaDeg the sigmas of roll, pitch and heading, in degrees
 */
public record Fix(
    double time,
    Vector3 position,
    @Nullable Vector3 sigma,
    @Nullable Rotation attitude,
    @Nullable Vector3 attitudeSigmaDeg) {
  public Geodetic geodetic() {
    return new Geodetic(position.y(), position.x(), position.z());
  }

  public Fix at(double otherTime) {
    return new Fix(otherTime, position, sigma, attitude, attitudeSigmaDeg);
  }

  public Fix at(Vector3 otherPosition) {
    return new Fix(time, otherPosition, sigma, attitude, attitudeSigmaDeg);
  }

  public Fix turnedTo(Rotation otherAttitude) {
    return new Fix(time, position, sigma, otherAttitude, attitudeSigmaDeg);
  }

  public Fix at(Geodetic place) {
    return at(new Vector3(place.longitude(), place.latitude(), place.height()));
  }
}
