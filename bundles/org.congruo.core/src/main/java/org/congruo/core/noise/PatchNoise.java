package org.congruo.core.noise;

import org.congruo.core.adjustment.SurfaceDifference;

/** Says how uncertain the change of a patch is, given the errors of its points. Thread-safe. */
public interface PatchNoise {
  /** Returns what the errors of the reference (0) or the later epoch (1) contribute. */
  ChangeCovariance covariance(SurfaceDifference fit, int epoch);
}
