package org.congruo.core.deformation.series;

import java.util.Arrays;

/** Readings, with the smoothed level at each and its standard deviation. */
public record Curve(Readings readings, double[] levels, double[] levelSigmas) {
  Curve part(int from, int to) {
    return new Curve(
        readings.part(from, to),
        Arrays.copyOfRange(levels, from, to),
        Arrays.copyOfRange(levelSigmas, from, to));
  }

  /** Returns the smoothed level at a reading minus the first level. */
  double changeAt(int index) {
    return levels[index] - levels[0];
  }
}
