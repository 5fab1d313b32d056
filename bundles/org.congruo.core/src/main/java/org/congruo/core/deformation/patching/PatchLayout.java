package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Column;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * The patches of a reference epoch, ordered by their columns.
 *
 * @param patches the same patches as {@code prisms}, in the form used by results
 * @param sides how the positive sides were determined
 */
public record PatchLayout(
    Facets facets, List<Prism> prisms, List<Patch> patches, PatchGraph graph, Sides sides) {
  static final String STAGE = "Laying out patches";

  public static PatchLayout of(VoxelStore reference, Workers workers, Progress progress) {
    Stages stages = new Stages(progress);
    Progress segmenting = stages.add(10);
    Progress joining = stages.add(9);
    Progress orienting = stages.add(1);
    Facets facets = new Facets(reference, workers, segmenting);
    List<Prism> prisms = prismsOf(facets, workers, joining);
    PatchGraph graph =
        PatchGraph.of(prisms.stream().map(Prism::toPatch).toList(), reference.cell());
    orienting.step(STAGE, 0);
    Orientation orientation = Orientation.of(facets, prisms, graph);
    for (int i = 0; i < prisms.size(); i++) {
      prisms.set(i, orientation.reversed()[i] ? prisms.get(i).reversed() : prisms.get(i));
    }
    return new PatchLayout(
        facets, prisms, prisms.stream().map(Prism::toPatch).toList(), graph, orientation.sides());
  }

  /**
   * Returns the patches without orienting them or finding their neighbours. Each normal points
   * along its column's positive axis.
   */
  public static List<Prism> prismsOf(Facets facets, Workers workers, Progress progress) {
    List<FacetRun> runs = FacetRun.of(facets);
    List<Prism> prisms = new ArrayList<>();
    workers.map(runs, run -> run.prisms(facets, false), STAGE, progress).forEach(prisms::addAll);
    if (prisms.isEmpty()) {
      runs.forEach(run -> prisms.addAll(run.prisms(facets, true)));
    }
    return withoutCanopy(prisms);
  }

  /** Returns the centroid of the patches' points. */
  public Vector3 middle() {
    double points = prisms.stream().mapToDouble(Prism::size).sum();
    return prisms.stream()
        .map(prism -> prism.centre().times(prism.size() / points))
        .reduce(Vector3.ZERO, Vector3::plus);
  }

  /** Returns all triples of consecutive usable patches on one surface, along u and along v. */
  public List<List<int[]>> rowsOfThree(IntPredicate usable, double cell) {
    List<List<int[]>> rows = List.of(new ArrayList<>(), new ArrayList<>());
    for (int middle = 0; middle < prisms.size(); middle++) {
      for (int alongV = 0; alongV < 2 && usable.test(middle); alongV++) {
        Column column = prisms.get(middle).column();
        int before = continuation(middle, column.shifted(alongV - 1, -alongV), cell);
        int after = continuation(middle, column.shifted(1 - alongV, alongV), cell);
        if (before >= 0 && after >= 0 && usable.test(before) && usable.test(after)) {
          rows.get(alongV).add(new int[] {before, middle, after});
        }
      }
    }
    return rows;
  }

  /**
   * Returns the patch in {@code column} that adjoins {@code patch} and lies nearly in its plane; -1
   * if there is none.
   */
  private int continuation(int patch, Column column, double cell) {
    int nearest = -1;
    double least = cell / 4;
    for (int other : graph.neighbours(patch)) {
      double step = Math.abs(prisms.get(patch).heightOf(prisms.get(other).centre()));
      if (step < least && prisms.get(other).column().equals(column)) {
        least = step;
        nearest = other;
      }
    }
    return nearest;
  }

  /**
   * Drops shapeless and linear patches above another patch: leaves and wires would hide the ground
   * on the map.
   */
  private static List<Prism> withoutCanopy(List<Prism> prisms) {
    List<Prism> kept = new ArrayList<>(prisms.size());
    for (Prism prism : prisms) {
      boolean clutter = prism.kind() == Prism.Kind.SHAPELESS || prism.kind() == Prism.Kind.LINE;
      boolean over =
          prism.column().axis() == Axis.Z
              && !kept.isEmpty()
              && kept.get(kept.size() - 1).column().equals(prism.column());
      if (!clutter || !over) {
        kept.add(prism);
      }
    }
    return kept;
  }
}
