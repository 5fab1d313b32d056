package org.congruo.core;

/** The systematic part of a trajectory. */
public enum TrendKind implements Keyword {
  /** A circle if the track is circular, a line if it drifts, and otherwise a constant. */
  AUTO,
  CONSTANT,
  LINEAR,
  /** A line, a circle at constant speed, and any further oscillations that the spectrum shows. */
  CIRCLE
}
