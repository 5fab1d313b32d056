package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.congruo.core.numeric.Ranking;

/** Groups the facets of a column into layers, such as a deck and its soffit. */
final class Layers {
  /**
   * Two adjacent facets belong to one surface if the step between them is at most this many cells.
   */
  private static final double MAX_STEP_CELLS = 0.25;

  /**
   * A small facet may consist only of noisy points from a larger facet nearby. This is considered
   * only if the small facet has less than this share of the larger facet's point count.
   */
  private static final double MAX_TAIL_SHARE = 0.05;

  /** The tail of a surface's noise reaches at most this many standard deviations from its plane. */
  private static final double MAX_TAIL_THICKNESSES = 8;

  private Layers() {}

  /** Groups facets into layers. Clutter may join a smooth layer, but never connects two of them. */
  static List<List<Facet>> of(List<Facet> run, double cell) {
    if (run.size() == 1) {
      return List.of(run);
    }
    int[] layers = Ranking.range(0, run.size());
    boolean[] smooth = new boolean[run.size()];
    IntStream.range(0, run.size()).forEach(i -> smooth[i] = run.get(i).isSmooth());
    for (boolean planes : new boolean[] {true, false}) {
      for (int i = 0; i < run.size(); i++) {
        for (int j = 0; j < i; j++) {
          int kept = layers[j];
          int joined = layers[i];
          if (kept != joined
              && (planes
                  ? run.get(i).isSmooth() && run.get(j).isSmooth()
                  : !smooth[kept] || !smooth[joined])
              && areOneSurface(run.get(i), run.get(j), cell)) {
            smooth[kept] |= smooth[joined];
            Arrays.setAll(layers, k -> layers[k] == joined ? kept : layers[k]);
          }
        }
      }
    }
    Map<Integer, List<Facet>> groups = new LinkedHashMap<>();
    for (int i = 0; i < run.size(); i++) {
      groups.computeIfAbsent(layers[i], layer -> new ArrayList<>()).add(run.get(i));
    }
    return List.copyOf(groups.values());
  }

  private static boolean areOneSurface(Facet first, Facet second, double cell) {
    int axis = first.axis().index;
    if (Math.abs(first.voxel().get(axis) - second.voxel().get(axis)) > 1) {
      return false;
    }
    Facet large = first.size() >= second.size() ? first : second;
    Facet small = first.size() >= second.size() ? second : first;
    double step = Math.abs(large.heightOf(small.centroid()));
    double bands = (large.band().length() + small.band().length()) / 2;
    if (!large.isSmooth() || !small.isSmooth()) {
      return step < bands + MAX_STEP_CELLS * cell;
    }
    if (large.view() * small.view() * large.normal().dot(small.normal()) < 0) {
      return false;
    }
    if (step < bands
        || (small.size() < MAX_TAIL_SHARE * large.size()
            && step < MAX_TAIL_THICKNESSES * large.plane().thickness())) {
      return true;
    }
    return !large.covers(small.centroid())
        && !small.covers(large.centroid())
        && Math.min(step, Math.abs(small.heightOf(large.centroid()))) < MAX_STEP_CELLS * cell;
  }
}
