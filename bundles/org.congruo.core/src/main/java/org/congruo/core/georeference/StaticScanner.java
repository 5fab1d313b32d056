package org.congruo.core.georeference;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.geodesy.Rotation;
import org.ejml.simple.SimpleMatrix;

/**
 * Geo-references the points of a scanner on a tripod.
 *
 * @param orientation from the scanner's frame into the world's
 */
public record StaticScanner(
    World world, StaticPose pose, Rotation orientation, double tiltSigmaDeg) {
  /**
   * Creates the scanner from a pose in the {@link World} frame, whose z axis must be vertical at
   * the station.
   */
  public static StaticScanner of(World world, StaticPose pose, Mount.Static mount) {
    return new StaticScanner(
        world,
        pose,
        world
            .levelAt(pose.station())
            .after(Rotation.about(Vector3.UP, pose.heading()))
            .after(mount.tilt()),
        mount.tiltSigmaDeg());
  }

  public Vector3 place(Vector3 point) {
    return world.toMap(pose.station().plus(orientation.apply(point)));
  }

  /**
   * Returns the station with its covariance. {@code positionSigma}, in metres, adds a position
   * error that was constant during the scan.
   */
  public Placement placement(double positionSigma) {
    double shift = positionSigma * positionSigma;
    double tilt = Math.pow(Math.toRadians(tiltSigmaDeg), 2);
    double[][] common = SimpleMatrix.diag(shift, shift, shift, tilt, tilt, 0).toArray2();
    int[] places = {0, 1, 2, 5};
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j < places.length; j++) {
        common[places[i]][places[j]] += pose.covariance().get(i, j);
      }
    }
    return new Placement(
        new Timeline(new double[1]),
        List.of(place(Vector3.ZERO)),
        List.of(Vector3.ZERO),
        common,
        List.of(),
        1);
  }
}
