package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.deformation.Patch;
import org.congruo.core.work.Workers;

/** The patches of a reference epoch, ready to be paired with any later one. */
public final class PatchLayout {
  private final VoxelIndex reference;
  private final List<Patch> patches = new ArrayList<>();
  private final List<List<ReferencePatch>> columns = new ArrayList<>();

  private PatchLayout(VoxelIndex reference, List<ReferencePatch> tiles) {
    this.reference = reference;
    boolean[] reversed = NormalOrientation.reversals(reference, tiles);
    int first = 0;
    for (int i = 0; i < tiles.size(); i++) {
      Prism prism = tiles.get(i).prism();
      patches.add(prism.toPatch(reversed[i]));
      if (i + 1 == tiles.size() || !tiles.get(i + 1).prism().column().equals(prism.column())) {
        columns.add(tiles.subList(first, i + 1));
        first = i + 1;
      }
    }
  }

  public static PatchLayout of(VoxelIndex reference, Workers workers, Progress progress) {
    return new PatchLayout(reference, SurfaceTiler.tile(reference, workers, progress));
  }

  /** Returns all patches, stack after stack. */
  public List<Patch> patches() {
    return patches;
  }

  /** Returns the number of stacks: groups of patches behind one another, paired together. */
  public int stacks() {
    return columns.size();
  }

  /** Pairs the patches of one stack with a later epoch that was indexed with the same cell. */
  public List<Pairing> pair(int stack, VoxelIndex later, double maxDistance) {
    List<ReferencePatch> column = columns.get(stack);
    PartnerSearch search = new PartnerSearch(reference, later, column, maxDistance);
    return IntStream.range(0, column.size()).mapToObj(search::pair).toList();
  }
}
