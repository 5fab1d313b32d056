package org.congruo.core;

/** What can be fitted. Congruency is tested for planes and spheres. */
public enum ShapeKind implements Keyword {
  PLANE,
  SPHERE,
  CIRCLE,
  CYLINDER,
  /** An offset and a drift for each axis of a sensor's time series. */
  DRIFT
}
