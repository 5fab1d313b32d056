package org.congruo.core.cloud;

import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Rotation;

/**
 * The mounting of a moving scanner on its platform, in the body axes forward, right, down. A sigma
 * of 0 means not stated.
 *
 * @param leverArm from the trajectory's point to the scanner
 * @param boresight from scanner axes to body axes
 * @param timeOffset added to the scanner's times, in seconds
 * @param boresightSigmaDeg of turns about the body axes
 */
public record MountGeometry(
    Vector3 leverArm,
    Rotation boresight,
    double timeOffset,
    double leverArmSigma,
    Vector3 boresightSigmaDeg,
    double timeOffsetSigma) {
  /** Creates a mount without clock offset or stated accuracy. */
  public MountGeometry(Vector3 leverArm, Rotation boresight) {
    this(leverArm, boresight, 0, 0, Vector3.ZERO, 0);
  }

  /** Returns this mount in other body axes. The rotation may only flip axes. */
  public MountGeometry turned(Rotation flip) {
    return new MountGeometry(
        flip.apply(leverArm),
        flip.after(boresight),
        timeOffset,
        leverArmSigma,
        boresightSigmaDeg,
        timeOffsetSigma);
  }
}
