package org.congruo.core.georeference;

import java.util.List;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.MountGeometry;
import org.congruo.core.geodesy.Rotation;
import org.jspecify.annotations.Nullable;

/**
 * The position and orientation of a scanner relative to the tracked antenna or platform. Lengths
 * are in metres.
 */
public sealed interface Mount {
  /** The body axes in which a lever arm and a boresight are given. */
  enum Axes implements Keyword {
    /** Forward, right, down, as in navigation. */
    FRD,
    /** Forward, left, up, as in robotics: the x, y and z of a pose. */
    FLU
  }

  /**
   * A scanner on a platform.
   *
   * @param attitudeSigmaDeg of roll, pitch and heading, where the trajectory does not give it
   * @param axes null where the mount does not say
   */
  record Kinematic(MountGeometry geometry, Vector3 attitudeSigmaDeg, @Nullable Axes axes)
      implements Mount {
    public Kinematic(
        Vector3 leverArm, Rotation boresight, Vector3 attitudeSigmaDeg, @Nullable Axes axes) {
      this(new MountGeometry(leverArm, boresight), attitudeSigmaDeg, axes);
    }

    public Vector3 leverArm() {
      return geometry.leverArm();
    }

    public Rotation boresight() {
      return geometry.boresight();
    }

    /** Converts this mount from the given body axes to forward, right, down. */
    public Kinematic from(Axes given) {
      Rotation turn = given == Axes.FLU ? Rotation.FLU_TO_FRD : Rotation.NONE;
      return new Kinematic(geometry.turned(turn), attitudeSigmaDeg, Axes.FRD);
    }
  }

  /**
   * A scanner on a tripod, with antennas on its head.
   *
   * @param antennas in the scanner's frame at head angle 0
   * @param tilt from the scanner's frame to a level one with the same heading
   */
  record Static(List<Vector3> antennas, Rotation tilt, double tiltSigmaDeg) implements Mount {}
}
