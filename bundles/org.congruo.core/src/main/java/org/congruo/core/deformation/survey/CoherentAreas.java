package org.congruo.core.deformation.survey;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;

/** Finds the areas in which neighbouring patches moved the same way, and so may not be stable. */
final class CoherentAreas {

  /** A patch and those within two cells of it. */
  private static final int NEIGHBOURS = 13;

  /** An area reaches as far as the median of the neighbours is beyond so many sigmas. */
  static final double LIMIT = 1.96;

  private final List<int[]> near;

  /** Finds the neighbours of each residual, among those of the same component. */
  CoherentAreas(List<Residual> all) {
    near = new ArrayList<>(Collections.nCopies(all.size(), new int[0]));
    for (int component : all.stream().mapToInt(Residual::component).distinct().toArray()) {
      int[] own =
          Ranking.where(Ranking.range(0, all.size()), i -> all.get(i).component() == component);
      List<Vector3> places = Arrays.stream(own).mapToObj(i -> all.get(i).patch().centre()).toList();
      PlaceIndex index = new PlaceIndex(places);
      for (int i = 0; i < own.length; i++) {
        near.set(own[i], PointCloud.pick(own, index.nearest(places.get(i), NEIGHBOURS)));
      }
    }
  }

  /**
   * Returns the numbers of the patches in such areas, and of their neighbours.
   *
   * @param patches what is left of the same patches, in their order
   * @param peak an area counts only if it reaches so many standard deviations somewhere
   */
  BitSet among(List<Residual> patches, SurveyError error, double peak) {
    double[] values = patches.stream().mapToDouble(one -> one.standardisedWithin(error)).toArray();

    double[] medians =
        near.stream()
            .mapToDouble(some -> Math.abs(Quantiles.median(PointCloud.pick(values, some))))
            .toArray();
    Deque<Integer> waiting = new ArrayDeque<>();
    IntStream.range(0, medians.length).filter(i -> medians[i] > peak).forEach(waiting::add);
    BitSet followed = new BitSet();
    BitSet coherent = new BitSet();
    while (!waiting.isEmpty()) {
      int patch = waiting.remove();
      if (medians[patch] > LIMIT && !followed.get(patch)) {
        followed.set(patch);
        for (int other : near.get(patch)) {
          coherent.set(other);
          waiting.add(other);
        }
      }
    }
    return coherent;
  }
}
