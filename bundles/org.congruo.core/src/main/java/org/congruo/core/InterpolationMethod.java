package org.congruo.core;

/** How a trajectory is interpolated between its epochs. */
public enum InterpolationMethod implements Keyword {
  /** Least-squares collocation, from all epochs. */
  COLLOCATION,
  /** Straight lines between the two nearest epochs. */
  LINEAR,
  /** Kalman filtering: the same model as collocation, but from earlier epochs only. */
  KALMAN
}
