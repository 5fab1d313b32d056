package org.congruo.core;

/** The models that can be fitted. Only planes and spheres also have a congruency test. */
public enum ShapeKind implements Keyword {
  PLANE,
  SPHERE,
  CIRCLE,
  CYLINDER,
  /** An offset and a drift for each axis of a sensor's time series. */
  DRIFT
}
