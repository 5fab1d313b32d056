package org.congruo.core.noise.order;

import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;

/** Estimates when a patch was measured within its scan, from the known point order. */
public final class ScanPhase {
  private static final int SAMPLE = 48;

  private ScanPhase() {}

  /** Returns the interval in which the patch was scanned, in a unit common to the epoch. */
  public static Span of(ScanSetup setup, PatchPoints points) {
    int[] some = Sampling.scattered(points.size(), SAMPLE);
    Epoch epoch = points.epoch();
    Vector3 across = acrossLines(setup.lines(), points.normal());
    double[] phases = new double[some.length];
    for (int k = 0; k < some.length; k++) {
      int index = points.indices()[some[k]];
      Vector3 place = epoch.cloud().point(index);
      phases[k] =
          switch (setup.source()) {
            case TIMES -> epoch.timeOf(index);
            case FILE_ORDER -> points.numbers()[some[k]];
            case ANGLES -> azimuth(place.minus(epoch.stationOf(index)));
            case SPACE -> place.dot(across);
          };
    }
    // Use the quartiles, so that a few points from another pass do not stretch the interval.
    double early = Quantiles.of(phases, 0.25);
    double late = Quantiles.of(phases, 0.75);
    return new Span(early - (late - early) / 2, late + (late - early) / 2);
  }

  private static double azimuth(Vector3 beam) {
    // Rotate by 45 degrees so that the azimuth wraps from pi to -pi on a diagonal, since walls
    // often run along the coordinate axes.
    return Math.atan2(beam.x() + beam.y(), beam.x() - beam.y());
  }

  /**
   * Returns the axis across the scan lines. Lines of unknown direction are assumed to be vertical
   * on walls, and to run north on the ground.
   */
  private static Vector3 acrossLines(LineDirection lines, Vector3 normal) {
    boolean ground = Math.abs(normal.z()) >= Math.max(Math.abs(normal.x()), Math.abs(normal.y()));
    if (lines == LineDirection.ALONG_U) {
      return ground ? Vector3.NORTH : Vector3.UP;
    }
    return !ground && Math.abs(normal.x()) >= Math.abs(normal.y()) ? Vector3.NORTH : Vector3.EAST;
  }
}
