package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.deformation.patching.VoxelIndex.Run;
import org.congruo.core.work.Workers;

/**
 * Covers the reference surface with patches: first all that faces up or down, then what is left and
 * faces along x, then along y. A point belongs to one patch at most.
 */
final class SurfaceTiler {
  /** Below 1, so that a surface at 45 degrees goes whole to the first axis that is tried. */
  private static final double LEAST_DOMINANCE = 0.85;

  private final VoxelIndex index;

  /** Written from several threads, but the columns of one axis share no point. */
  private final boolean[] claimed;

  private SurfaceTiler(VoxelIndex index) {
    this.index = index;
    claimed = new boolean[index.cloud().size()];
  }

  /** Returns the patches, those of one column next to each other. */
  static List<ReferencePatch> tile(VoxelIndex index, Workers workers, Progress progress) {
    SurfaceTiler tiler = new SurfaceTiler(index);
    List<ReferencePatch> patches = new ArrayList<>();
    double done = 0;
    for (Axis axis : Axis.values()) {
      workers
          .map(
              index.columns(axis),
              tiler::tile,
              "Laying out patches",
              progress.part(done, done + 0.3))
          .forEach(patches::addAll);
      done += 0.3;
    }
    patches.addAll(
        new Leftovers(index, tiler.claimed, patches).toPatches(workers, progress.part(done, 1)));
    patches.sort(Comparator.comparing(patch -> patch.prism().column()));
    return patches;
  }

  private List<ReferencePatch> tile(Column column) {
    List<ReferencePatch> patches = new ArrayList<>();
    for (Sheet found :
        new SheetFinder(index, column, LEAST_DOMINANCE).find(this::hasUnclaimedPoints)) {
      int[] points = Arrays.stream(found.points()).filter(point -> !claimed[point]).toArray();
      boolean shared = points.length < found.points().length;
      if (points.length < Sheet.LEAST_POINTS
          || (shared && found.flaw() == null && Sheet.of(index, points).flaw() != null)) {
        continue;
      }
      for (int point : points) {
        claimed[point] = true;
      }
      Prism prism = Prism.around(index, column, points, found.normal(), shared);
      patches.add(new ReferencePatch(prism, points, found.flaw()));
    }
    return patches;
  }

  private boolean hasUnclaimedPoints(Run run) {
    int unclaimed = 0;
    for (int point = run.from(); point < run.to(); point++) {
      unclaimed += claimed[point] ? 0 : 1;
    }
    return unclaimed >= Math.max(2, run.size() / 20);
  }
}
