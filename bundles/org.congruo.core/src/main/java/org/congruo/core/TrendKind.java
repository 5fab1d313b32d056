package org.congruo.core;

/** The systematic part of a trajectory. */
public enum TrendKind implements Keyword {
  /** A circle where the track is one, else a line where it drifts, else a constant. */
  AUTO,
  CONSTANT,
  LINEAR,
  /** A line, a circle at constant speed, and any further oscillations that the spectrum shows. */
  CIRCLE
}
