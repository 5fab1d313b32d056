package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.congruo.core.Bounds;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.Patch;

/**
 * The adjacency of patches: which touch along a side, at a corner, across an edge or over a small
 * step. It is computed once with a {@link PlaceIndex}, and reused for merging regions, orienting
 * normals and checking noise.
 */
public final class PatchGraph {
  /**
   * Largest gap between the bounding boxes of adjacent patches, in cells. Outlines are trimmed, so
   * they need not meet.
   */
  private static final double MAX_GAP_CELLS = 0.5;

  /** Largest distance between the centres of adjacent patches, in cells. */
  private static final double MAX_CENTRE_CELLS = 2.5;

  private final int[][] neighbours;

  private PatchGraph(int[][] neighbours) {
    this.neighbours = neighbours;
  }

  public static PatchGraph of(List<Patch> patches, double cell) {
    PlaceIndex index = new PlaceIndex(patches.stream().map(Patch::centre).toList());
    List<Bounds> boxes = patches.stream().map(patch -> Bounds.of(patch.outline())).toList();
    int[][] neighbours = new int[patches.size()][];
    Arrays.setAll(
        neighbours,
        patch ->
            Arrays.stream(index.within(patches.get(patch).centre(), MAX_CENTRE_CELLS * cell))
                .filter(
                    other ->
                        other != patch
                            && boxes.get(patch).gapTo(boxes.get(other)) <= MAX_GAP_CELLS * cell)
                .toArray());
    return new PatchGraph(neighbours);
  }

  public int size() {
    return neighbours.length;
  }

  public int[] neighbours(int patch) {
    return neighbours[patch];
  }

  /**
   * Returns the connected components of the chosen patches, using only edges that pass the test.
   */
  public List<int[]> groups(IntPredicate chosen, Joint joined) {
    boolean[] taken = new boolean[size()];
    int[] queue = new int[size()];
    List<int[]> groups = new ArrayList<>();
    for (int seed = 0; seed < size(); seed++) {
      if (taken[seed] || !chosen.test(seed)) {
        continue;
      }
      taken[seed] = true;
      queue[0] = seed;
      int end = 1;
      for (int next = 0; next < end; next++) {
        for (int other : neighbours[queue[next]]) {
          if (!taken[other] && chosen.test(other) && joined.test(queue[next], other)) {
            taken[other] = true;
            queue[end++] = other;
          }
        }
      }
      groups.add(Arrays.stream(queue, 0, end).sorted().toArray());
    }
    return groups;
  }

  /**
   * Returns the patches that are adjacent to a group but not in it, sorted. The group must be
   * sorted too.
   */
  public int[] ringAround(int[] group) {
    return Arrays.stream(group)
        .flatMap(patch -> Arrays.stream(neighbours[patch]))
        .filter(patch -> Arrays.binarySearch(group, patch) < 0)
        .distinct()
        .sorted()
        .toArray();
  }

  /** Decides whether two adjacent patches belong to the same group. */
  public interface Joint {
    boolean test(int first, int second);
  }
}
