package org.congruo.core.noise;

import org.congruo.core.Vector3;
import org.congruo.core.adjustment.SurfaceDifference;
import org.ejml.data.DMatrix3x3;

/** A model of the errors of the points in a patch. Thread-safe. */
public interface PatchNoise {
  /** Independent errors, whose size each patch's residuals give. */
  PatchNoise WHITE = seen -> PointErrors.white(seen.size(), seen.variance(), seen.redundancy());

  PointErrors errors(Sighting seen);

  /** Returns the covariance that the errors of both epochs give a patch's change. */
  default ChangeCovariance covariance(SurfaceDifference fit) {
    return covariance(fit, 0).plus(covariance(fit, 1));
  }

  private ChangeCovariance covariance(SurfaceDifference fit, int epoch) {
    PointErrors errors = errors(Sighting.of(fit, epoch));
    Vector3 normal = fit.points(epoch).normal();
    DMatrix3x3 matrix = new DMatrix3x3();
    matrix.setTo(errors.along(point -> normal).quadraticForm(fit.influence(), fit.firstRow(epoch)));
    return new ChangeCovariance(matrix, errors.degreesOfFreedom());
  }
}
