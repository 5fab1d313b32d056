package org.congruo.core.simulation;

import org.congruo.core.Vector3;

/** Surfaces that a simulated scanner can see. */
public interface Scene {
  /** Returns the distance to the first surface along a unit direction, or infinity. */
  double range(Vector3 origin, Vector3 direction);
}
