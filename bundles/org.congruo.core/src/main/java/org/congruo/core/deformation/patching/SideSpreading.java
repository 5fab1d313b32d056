package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Ranking;

/**
 * Orients the normals of a connected surface consistently, by merging groups of patches. The
 * agreement of two groups' normals is summed along their whole border, and the strongest borders
 * are merged first. One outlying patch therefore cannot flip a whole cliff.
 */
final class SideSpreading {
  /**
   * Two adjacent patches are merged at once if the {@link #agreement} of their normals exceeds this
   * in magnitude.
   */
  private static final double MIN_DIRECT_AGREEMENT = 0.95;

  /**
   * Two groups of patches are merged only if the {@link #agreement} of their normals, summed along
   * their border, reaches this in magnitude.
   */
  private static final double MIN_BORDER_AGREEMENT = 0.3;

  private final int[] parents;

  /** Whether each patch is flipped relative to its union-find parent. */
  private final boolean[] against;

  private record Border(int first, int second) {}

  SideSpreading(List<Prism> prisms, PatchGraph graph) {
    parents = Ranking.range(0, prisms.size());
    against = new boolean[prisms.size()];
    for (int patch = 0; patch < parents.length; patch++) {
      for (int other : graph.neighbours(patch)) {
        double agreement = other < patch ? agreement(prisms.get(patch), prisms.get(other)) : 0;
        if (Math.abs(agreement) > MIN_DIRECT_AGREEMENT) {
          join(patch, other, agreement < 0);
        }
      }
    }
    boolean joined = true;
    while (joined) {
      joined = joinAlongBestBorders(prisms, graph);
    }
  }

  /**
   * Returns the agreement of two normals: 1 on one plane, 0.5 across a right-angled edge, negative
   * if opposed. Only their components perpendicular to the line between the patches are compared.
   */
  static double agreement(Prism first, Prism second) {
    Vector3 between = second.centre().minus(first.centre());
    double along = first.normal().dot(between) * second.normal().dot(between);
    double agreement =
        first.normal().dot(second.normal()) - along / Math.max(between.dot(between), 1e-18);
    return hasSide(first) && hasSide(second) ? agreement : 0;
  }

  List<int[]> surfaces() {
    return IntStream.range(0, parents.length)
        .boxed()
        .collect(Collectors.groupingBy(this::rootOf, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(members -> members.stream().mapToInt(Integer::intValue).toArray())
        .toList();
  }

  /**
   * Returns whether a patch's normal must be flipped to agree with the other patches of its
   * connected surface.
   */
  boolean isReversed(int patch) {
    rootOf(patch);
    return against[patch];
  }

  private static boolean hasSide(Prism prism) {
    return prism.kind() != Prism.Kind.SHAPELESS && prism.kind() != Prism.Kind.LINE;
  }

  private boolean joinAlongBestBorders(List<Prism> prisms, PatchGraph graph) {
    Map<Border, Double> votes = new LinkedHashMap<>();
    for (int patch = 0; patch < parents.length; patch++) {
      for (int other : graph.neighbours(patch)) {
        if (rootOf(patch) < rootOf(other)) {
          double sign = isReversed(patch) == isReversed(other) ? 1 : -1;
          votes.merge(
              new Border(rootOf(patch), rootOf(other)),
              sign * agreement(prisms.get(patch), prisms.get(other)),
              Double::sum);
        }
      }
    }
    List<Map.Entry<Border, Double>> borders = new ArrayList<>(votes.entrySet());
    borders.removeIf(border -> Math.abs(border.getValue()) < MIN_BORDER_AGREEMENT);
    borders.sort(Comparator.comparingDouble(border -> -Math.abs(border.getValue())));
    // Skip a border if both of its groups were already merged in this round, along stronger
    // borders. Skipped borders are evaluated again in the next round.
    BitSet joined = new BitSet();
    for (Map.Entry<Border, Double> entry : borders) {
      Border border = entry.getKey();
      if (!joined.get(border.first()) || !joined.get(border.second())) {
        join(border.first(), border.second(), entry.getValue() < 0);
        joined.set(border.first());
        joined.set(border.second());
      }
    }
    return !borders.isEmpty();
  }

  private void join(int first, int second, boolean opposed) {
    int low = Math.min(rootOf(first), rootOf(second));
    int high = Math.max(rootOf(first), rootOf(second));
    if (low != high) {
      against[high] = against[first] ^ against[second] ^ opposed;
      parents[high] = low;
    }
  }

  /** Returns the patch's root in the union-find forest, with path compression. */
  private int rootOf(int patch) {
    while (parents[parents[patch]] != parents[patch]) {
      against[patch] ^= against[parents[patch]];
      parents[patch] = parents[parents[patch]];
    }
    return parents[patch];
  }
}
