package org.congruo.core.adjustment;

import org.congruo.core.Vector3;

/** A parametrised surface, defined by the signed distance of a point from it. */
public interface ShapeFunction {
  int unknowns();

  double distance(double[] parameters, Vector3 point);

  /** Returns the unit direction in which the distance grows. */
  Vector3 normal(double[] parameters, Vector3 point);

  /** Returns the derivatives of the distance by the parameters, for a point on the surface. */
  double[] derivatives(double[] parameters, Vector3 point);
}
