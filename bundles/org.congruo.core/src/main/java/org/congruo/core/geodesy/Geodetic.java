package org.congruo.core.geodesy;

import java.util.stream.Stream;
import org.congruo.core.Vector3;

/** A latitude and longitude in degrees, with the ellipsoidal height in metres. */
public record Geodetic(double latitude, double longitude, double height) {
  /**
   * Returns the sigmas of east, north and up, from an earth-centred covariance given as xx, yy, zz,
   * xy, yz and zx.
   */
  public Vector3 levelSigma(double[] c) {
    return Vector3.of(
        Stream.of(Vector3.EAST, Vector3.NORTH, Vector3.UP)
            .map(levelToEarth()::apply)
            .mapToDouble(
                a ->
                    a.x() * (c[0] * a.x() + 2 * c[3] * a.y())
                        + a.y() * (c[1] * a.y() + 2 * c[4] * a.z())
                        + a.z() * (c[2] * a.z() + 2 * c[5] * a.x()))
            .map(variance -> Math.sqrt(Math.max(0, variance)))
            .toArray());
  }

  /** Returns the rotation from east, north, up at this place to earth-centred axes. */
  public Rotation levelToEarth() {
    return Rotation.about(Vector3.UP, Math.toRadians(longitude + 90))
        .after(Rotation.about(Vector3.EAST, Math.toRadians(90 - latitude)));
  }
}
