package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.deformation.Patch;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/** The patches of a reference epoch, ready to be paired with any later one. */
public final class PatchLayout {
  private final VoxelStore reference;
  private final List<Patch> patches = new ArrayList<>();
  private final List<ReferencePatch> tiles;
  private final List<Integer> starts = new ArrayList<>(List.of(0));

  private PatchLayout(VoxelStore reference, List<ReferencePatch> tiles) {
    this.reference = reference;
    this.tiles = tiles;
    boolean[] reversed = NormalOrientation.reversals(tiles, reference.cell());
    for (int i = 0; i < tiles.size(); i++) {
      Prism prism = tiles.get(i).prism();
      patches.add(prism.toPatch(reversed[i]));
      if (i + 1 == tiles.size() || !tiles.get(i + 1).prism().column().equals(prism.column())) {
        starts.add(i + 1);
      }
    }
  }

  public static PatchLayout of(VoxelStore reference, Workers workers, Progress progress) {
    return new PatchLayout(reference, SurfaceTiler.tile(reference, workers, progress));
  }

  /** Returns all patches, stack after stack. */
  public List<Patch> patches() {
    return patches;
  }

  /** Returns the number of stacks: groups of patches behind one another, paired together. */
  public int stacks() {
    return starts.size() - 1;
  }

  /** Returns the number of a stack's first patch; one stack past the last gives their count. */
  public int firstOf(int stack) {
    return starts.get(stack);
  }

  /** Returns how many points the reference epoch has in the patches of one stack. */
  public int pointsIn(int stack) {
    int points = 0;
    for (int patch = firstOf(stack); patch < firstOf(stack + 1); patch++) {
      points += tiles.get(patch).size();
    }
    return points;
  }

  /** Returns the reference epoch's points in those patches of one stack that are clean surfaces. */
  public List<PatchPoints> surfaces(int stack) {
    return stack(stack).stream()
        .filter(patch -> patch.flaw() == null)
        .map(patch -> patch.load(reference))
        .toList();
  }

  /**
   * Returns, along u and along v, the numbers of every three usable patches in a row on one
   * surface.
   */
  public List<List<int[]>> rowsOfThree(IntPredicate usable) {
    Map<Column, Integer> stackAt = new HashMap<>();
    for (int stack = 0; stack < stacks(); stack++) {
      stackAt.put(tiles.get(firstOf(stack)).prism().column(), stack);
    }
    List<List<int[]>> rows = List.of(new ArrayList<>(), new ArrayList<>());
    for (int middle = 0; middle < tiles.size(); middle++) {
      Column column = tiles.get(middle).prism().column();
      for (int alongV = 0; alongV < 2; alongV++) {
        int before = neighbour(middle, stackAt.get(column.shifted(alongV - 1, -alongV)));
        int after = neighbour(middle, stackAt.get(column.shifted(1 - alongV, alongV)));
        if (before >= 0
            && after >= 0
            && usable.test(before)
            && usable.test(middle)
            && usable.test(after)) {
          rows.get(alongV).add(new int[] {before, middle, after});
        }
      }
    }
    return rows;
  }

  private List<ReferencePatch> stack(int number) {
    return tiles.subList(firstOf(number), firstOf(number + 1));
  }

  /** Returns the patch of a stack that continues this one's plane, or -1. */
  private int neighbour(int patch, @Nullable Integer stack) {
    if (stack == null) {
      return -1;
    }
    Patch own = patches.get(patch);
    int nearest = -1;
    double least = reference.cell() / 4;
    for (int other = firstOf(stack); other < firstOf(stack + 1); other++) {
      double step = Math.abs(patches.get(other).centre().minus(own.centre()).dot(own.normal()));
      if (step < least) {
        least = step;
        nearest = other;
      }
    }
    return nearest;
  }

  /** Pairs the patches of one stack with a later epoch that was indexed with the same cell. */
  public List<Pairing> pair(int stack, VoxelStore later, double maxDistance) {
    List<ReferencePatch> column = stack(stack);
    PartnerSearch search = new PartnerSearch(reference, later, column, maxDistance);
    return IntStream.range(0, column.size()).mapToObj(search::pair).toList();
  }
}
