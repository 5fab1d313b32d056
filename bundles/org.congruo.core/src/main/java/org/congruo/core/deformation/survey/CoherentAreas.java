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

/**
 * Finds areas in which neighbouring patches moved in the same direction, and which therefore may
 * not be stable.
 */
final class CoherentAreas {

  /** Neighbourhood size: a patch and those within two cells of it. */
  private static final int NEIGHBOURS = 13;

  /**
   * A moving area is grown over every patch whose neighbourhood has a median residual above this
   * many standard deviations.
   */
  static final double LIMIT = 1.96;

  private final List<int[]> near;

  /**
   * Finds each residual's nearest neighbours among the residuals with the same {@link
   * Residual#component}.
   */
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
   * Returns the indices of the patches in coherently moving areas, and of their neighbours.
   *
   * @param patches the current residuals of the patches given to the constructor, in the same order
   * @param peak an area counts as moving only if the median residual of one of its neighbourhoods
   *     exceeds this many standard deviations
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
