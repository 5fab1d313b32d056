package org.congruo.render.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.PatchResult;

/** Finds the dominant azimuths of steep patches, each of which gets an elevation. */
final class WallDirections {
  /**
   * Minimum difference in azimuth between two elevations, in degrees. Walls that differ by less
   * share an elevation.
   */
  private static final int MIN_SEPARATION_DEGREES = 40;

  /** Half-width of the kernel that smooths the histogram of azimuths, in degrees. */
  private static final int PEAK_WIDTH = 12;

  /** An azimuth within this many degrees of a coordinate axis is rounded to that axis. */
  private static final double SNAP_TO_AXIS = 2;

  /** Weight of an untestable patch in the histogram of azimuths; a tested patch has 1. */
  private static final double UNTESTABLE_WEIGHT = 0.01;

  private WallDirections() {}

  /** Returns one viewpoint for each peak among the azimuths of the normals, the highest first. */
  static List<Viewpoint> of(List<PatchResult> walls) {
    double[] weights = new double[360];
    for (PatchResult wall : walls) {
      Vector3 normal = wall.patch().normal();
      long azimuth = Math.round(Math.toDegrees(Math.atan2(normal.x(), normal.y())));
      weights[Math.floorMod(azimuth, 360)] += wall.measurement() == null ? UNTESTABLE_WEIGHT : 1;
    }
    List<Viewpoint> viewpoints = new ArrayList<>();
    while (Arrays.stream(weights).anyMatch(weight -> weight > 0)) {
      int peak =
          Collections.max(
              IntStream.range(0, 360).boxed().toList(),
              Comparator.comparingDouble(azimuth -> weightAround(weights, azimuth)));
      double axis = 90 * Math.rint(peak / 90.0);
      viewpoints.add(Viewpoint.facing(Math.abs(peak - axis) <= SNAP_TO_AXIS ? axis : peak));
      for (int offset = -MIN_SEPARATION_DEGREES; offset <= MIN_SEPARATION_DEGREES; offset++) {
        weights[Math.floorMod(peak + offset, 360)] = 0;
      }
    }
    return viewpoints;
  }

  private static double weightAround(double[] weights, int azimuth) {
    double sum = 0;
    for (int offset = -PEAK_WIDTH; offset <= PEAK_WIDTH; offset++) {
      sum +=
          weights[Math.floorMod(azimuth + offset, 360)]
              * (PEAK_WIDTH * PEAK_WIDTH - offset * offset);
    }
    return sum;
  }
}
