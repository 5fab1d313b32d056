package org.congruo.core.cloud;

import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Rotation;

/**
 * The mounting of a moving scanner on its platform. The platform's body axes point forward, right
 * and down. A sigma of 0 means that no accuracy was stated.
 *
 * @param leverArm the vector from the trajectory's reference point to the scanner, in body axes
 * @param boresight the rotation from scanner axes to body axes
 * @param timeOffset the seconds added to the scanner's times
 * @param boresightSigmaDeg the standard deviations of the boresight angles about the body axes, in
 *     degrees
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
