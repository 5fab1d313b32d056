package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.work.Workers;

/**
 * Covers the reference surface with patches: first all that faces up or down, then what is left and
 * faces along x, then along y. A point belongs to one patch at most.
 */
final class SurfaceTiler {
  /** Below 1, so that a surface at 45 degrees goes whole to the first axis that is tried. */
  private static final double LEAST_DOMINANCE = 0.85;

  private final VoxelStore store;

  /** Written from several threads, but the columns of one axis share no point. */
  private final Claims claims;

  private SurfaceTiler(VoxelStore store) {
    this.store = store;
    claims = new Claims(store);
  }

  /** Returns the patches, those of one column next to each other. */
  static List<ReferencePatch> tile(VoxelStore store, Workers workers, Progress progress) {
    SurfaceTiler tiler = new SurfaceTiler(store);
    List<ReferencePatch> patches = new ArrayList<>();
    double done = 0;
    for (Axis axis : Axis.values()) {
      List<Column> columns =
          IntStream.range(0, store.table().size())
              .filter(tiler::isOpen)
              .mapToObj(voxel -> Column.through(store.table().voxel(voxel), axis))
              .distinct()
              .sorted()
              .toList();
      double next = done + 0.6 * (1 - done);
      workers
          .map(columns, tiler::tile, "Laying out patches", progress.part(done, next))
          .forEach(patches::addAll);
      done = next;
    }
    patches.addAll(
        new Leftovers(store, tiler.claims, patches).toPatches(workers, progress.part(done, 1)));
    patches.sort(Comparator.comparing(patch -> patch.prism().column()));
    return patches;
  }

  private List<ReferencePatch> tile(Column column) {
    Parcel parcel = store.loadAround(column, this::isOpen);
    List<Sheet> sheets =
        new SheetFinder(parcel, column.axis(), LEAST_DOMINANCE).find(run -> isOpen(run.number()));
    if (sheets.isEmpty()) {
      return List.of();
    }
    boolean[] claimed = claims.of(parcel);
    List<ReferencePatch> patches = new ArrayList<>(1);
    for (Sheet found : sheets) {
      int[] points = Parcel.unmarked(found.points(), claimed);
      boolean shared = points.length < found.points().length;
      if (points.length < Sheet.LEAST_POINTS
          || (shared && found.flaw() == null && Sheet.of(parcel, points).flaw() != null)) {
        continue;
      }
      Parcel.mark(points, claimed);
      patches.add(
          ReferencePatch.of(
              parcel,
              Prism.around(parcel, column, points, found.normal(), shared),
              points,
              found.flaw()));
    }
    claims.update(parcel, claimed);
    return patches;
  }

  private boolean isOpen(int voxel) {
    return claims.unclaimed(voxel) >= Math.max(2, store.sizeOf(voxel) / 20);
  }
}
