package org.congruo.core.numeric;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Union-find over the numbers from 0 up to a size. */
public final class DisjointSets {
  private final int[] parents;

  public DisjointSets(int size) {
    parents = Ranking.range(0, size);
  }

  /** Returns the least member of a number's set. */
  public int rootOf(int number) {
    int at = number;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  public void join(int first, int second) {
    int one = rootOf(first);
    int other = rootOf(second);
    parents[Math.max(one, other)] = Math.min(one, other);
  }

  /** Returns all sets, in the order of their least members. Each is ascending. */
  public List<int[]> sets() {
    Map<Integer, IntStream.Builder> sets = new LinkedHashMap<>();
    for (int number = 0; number < parents.length; number++) {
      sets.computeIfAbsent(rootOf(number), root -> IntStream.builder()).add(number);
    }
    return sets.values().stream().map(set -> set.build().toArray()).toList();
  }
}
