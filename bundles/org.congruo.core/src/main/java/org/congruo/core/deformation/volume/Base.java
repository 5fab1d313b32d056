package org.congruo.core.deformation.volume;

/** The base surface from which volumes are measured. */
public sealed interface Base {
  /** Another epoch, a terrain model or a design. */
  record Reference(Terrain terrain) implements Base {}

  /** The ground around each polygon, interpolated beneath it. */
  record Rim() implements Base {}

  /** A height in metres; for a wall, a distance from its polygon. */
  record Level(double height) implements Base {}
}
