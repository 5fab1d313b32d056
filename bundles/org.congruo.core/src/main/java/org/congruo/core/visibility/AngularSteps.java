package org.congruo.core.visibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.congruo.core.numeric.Sampling;

/**
 * Estimates a station's angular resolution. In a few sample windows, it finds the smallest angular
 * bins that nearly all contain a beam.
 */
final class AngularSteps {
  private static final int WINDOWS = 6;

  /**
   * Approximate number of beams per coarse angular cell, for a full panorama. Each sample window is
   * 3 by 3 such cells.
   */
  private static final double BEAMS_PER_CELL = 150;

  /**
   * The angular bins are enlarged until at least this share of the beams finds the adjacent bin
   * occupied. Azimuth and polar angle are treated separately.
   */
  private static final double MIN_FILLED_SHARE = 0.88;

  private static final double GROWTH = 1.15;
  private static final int MAX_PROBES = 300;

  private final double cell;
  private final int across;
  private final BitSet middles = new BitSet();
  private final BitSet windows = new BitSet();
  private final List<Direction> beams = new ArrayList<>();

  /** The angular bin sizes, in radians. */
  record Steps(double azimuth, double polar) {}

  /**
   * Centres the sample windows on some of the beams in {@code sample}. {@code count} is the number
   * of beams in the whole scan.
   */
  AngularSteps(List<Direction> sample, double count) {
    cell = Math.sqrt(2 * Math.PI * Math.PI * BEAMS_PER_CELL / Math.max(1, count));
    across = (int) (2 * Math.PI / cell) + 3;
    for (int pick : Sampling.thinned(sample.size(), Math.min(WINDOWS, sample.size()))) {
      int middle = cellOf(sample.get(pick));
      middles.set(middle);
      for (int row = -1; row <= 1; row++) {
        windows.set(middle + row * across - 1, middle + row * across + 2);
      }
    }
  }

  void offer(Direction beam) {
    if (windows.get(cellOf(beam))) {
      beams.add(beam);
    }
  }

  /** Returns the bin sizes. Call it after passing all beams to {@link #offer}. */
  Steps steps() {
    List<Direction> inner = beams.stream().filter(beam -> middles.get(cellOf(beam))).toList();
    List<Direction> probes =
        Arrays.stream(Sampling.scattered(inner.size(), MAX_PROBES)).mapToObj(inner::get).toList();
    double start = cell * Math.sqrt(middles.cardinality() / (inner.size() + 1.0)) / 8;
    Steps steps = new Steps(start, start);
    for (Steps last = null; !probes.isEmpty() && !steps.equals(last); ) {
      last = steps;
      steps = grown(steps, probes);
    }
    // Grow the bins once more to close the remaining gaps.
    return probes.isEmpty()
        ? new Steps(cell, cell)
        : new Steps(GROWTH * steps.azimuth, GROWTH * steps.polar);
  }

  private Steps grown(Steps steps, List<Direction> probes) {
    long[] filled = new long[beams.size()];
    for (int i = 0; i < filled.length; i++) {
      filled[i] = binOf(beams.get(i), steps);
    }
    Arrays.sort(filled);
    int beside = 0;
    int above = 0;
    for (Direction probe : probes) {
      beside += Arrays.binarySearch(filled, binOf(probe, steps) + 1) >= 0 ? 1 : 0;
      above += Arrays.binarySearch(filled, binOf(probe, steps) + (1L << Integer.SIZE)) >= 0 ? 1 : 0;
    }
    double enough = MIN_FILLED_SHARE * probes.size();
    return new Steps(
        steps.azimuth * (beside < enough && steps.azimuth < cell / 2 ? GROWTH : 1),
        steps.polar * (above < enough && steps.polar < cell / 2 ? GROWTH : 1));
  }

  private static long binOf(Direction beam, Steps steps) {
    return ((long) (beam.polar() / steps.polar) << Integer.SIZE)
        + (long) (beam.azimuth() / steps.azimuth);
  }

  private int cellOf(Direction beam) {
    return ((int) (beam.polar() / cell) + 1) * across + (int) (beam.azimuth() / cell) + 1;
  }
}
