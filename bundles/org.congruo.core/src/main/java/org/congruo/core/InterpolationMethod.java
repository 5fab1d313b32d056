package org.congruo.core;

/** How a trajectory is interpolated between its epochs. */
public enum InterpolationMethod implements Keyword {
  /** Least-squares collocation, from all epochs. */
  COLLOCATION,
  /** Straight lines between the two nearest epochs. */
  LINEAR,
  /** Kalman filtering: collocation's model and trend, with the signal from earlier epochs only. */
  KALMAN
}
