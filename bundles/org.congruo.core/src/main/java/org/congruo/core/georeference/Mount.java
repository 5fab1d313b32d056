package org.congruo.core.georeference;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Rotation;

/** How a scanner sits relative to what was tracked. Lengths are metres. */
public sealed interface Mount {
  /**
   * A scanner on a platform whose body axes are forward, right, down.
   *
   * @param leverArm from the trajectory's point to the scanner, in body axes
   * @param boresight from scanner axes to body axes
   * @param attitudeSigmaDeg of roll, pitch and heading, where the trajectory does not give it
   */
  record Kinematic(Vector3 leverArm, Rotation boresight, Vector3 attitudeSigmaDeg)
      implements Mount {}

  /**
   * A scanner on a tripod, with antennas on its head.
   *
   * @param antennas in the scanner's frame at head angle 0
   * @param tilt from the scanner's frame to a level one with the same heading
   */
  record Static(List<Vector3> antennas, Rotation tilt, double tiltSigmaDeg) implements Mount {}
}
