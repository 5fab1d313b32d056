package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.RobustSurface;
import org.congruo.core.deformation.Reason;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Turns the points that no surface took into untestable patches, so that the map has no silent
 * holes. Clutter on or over a patch, lone strays, and the few points that noise spills over a
 * surface's border get none.
 */
final class Leftovers {
  private final VoxelStore store;
  private final Claims claims;
  private final Map<Column, List<ReferencePatch>> covered;

  /** The unclaimed points of one voxel; the normal is null if their surroundings are no surface. */
  private record Rest(Column column, long level, int voxel, @Nullable Vector3 normal) {}

  Leftovers(VoxelStore store, Claims claims, List<ReferencePatch> patches) {
    this.store = store;
    this.claims = claims;
    covered = patches.stream().collect(Collectors.groupingBy(patch -> patch.prism().column()));
  }

  List<ReferencePatch> toPatches(Workers workers, Progress progress) {
    List<Rest> rests =
        workers
            .map(
                IntStream.range(0, store.table().size())
                    .filter(voxel -> 2 * claims.unclaimed(voxel) > store.sizeOf(voxel))
                    .boxed()
                    .toList(),
                this::restOf,
                "Laying out patches",
                progress)
            .stream()
            .flatMap(Optional::stream)
            .sorted(Comparator.comparing(Rest::column).thenComparingLong(Rest::level))
            .toList();
    List<ReferencePatch> patches = new ArrayList<>();
    int first = 0;
    for (int next = 1; next <= rests.size(); next++) {
      if (next == rests.size() || !belongTogether(rests.get(next - 1), rests.get(next))) {
        patches.add(merge(rests.subList(first, next)));
        first = next;
      }
    }
    return patches;
  }

  private Optional<Rest> restOf(int number) {
    Voxel voxel = store.table().voxel(number);
    int[] near =
        voxel.neighbourhood().stream()
            .mapToInt(store.table()::find)
            .filter(other -> other >= 0)
            .toArray();
    int around = Arrays.stream(near).map(store::sizeOf).sum();
    boolean spilled =
        claims.unclaimed(number) < Sheet.LEAST_POINTS && around > 30 * claims.unclaimed(number);
    if ((around < 3 || spilled) && !covered.isEmpty()) {
      return Optional.empty();
    }
    Sheet surroundings =
        Sheet.of(store.load(near), RobustSurface.sample(IntStream.range(0, around).toArray()));
    boolean surface = surroundings.flaw() == null;
    Axis axis = surface ? Axis.dominantIn(surroundings.normal()) : axisAcross(surroundings);
    Column column = Column.through(voxel, axis);
    double level = (voxel.get(axis.index) + 0.5) * store.cell();
    double hiding = surface || axis != Axis.Z ? 1.5 * store.cell() : Double.POSITIVE_INFINITY;
    boolean hidden =
        covered.getOrDefault(column, List.of()).stream()
            .anyMatch(p -> Math.abs(p.prism().centre().dot(axis.direction()) - level) < hiding);
    return hidden
        ? Optional.empty()
        : Optional.of(
            new Rest(
                column, voxel.get(axis.index), number, surface ? surroundings.normal() : null));
  }

  /** Shapeless points are drawn on the map's grid, but an upright line would be one dot there. */
  private static Axis axisAcross(Sheet shapeless) {
    boolean upright =
        shapeless.flaw() == Reason.SINGLE_LINE
            && Axis.dominantIn(shapeless.plane().along()) == Axis.Z;
    return upright ? Axis.X : Axis.Z;
  }

  private static boolean belongTogether(Rest lower, Rest upper) {
    boolean clutter =
        lower.column().axis() == Axis.Z && (lower.normal() == null || upper.normal() == null);
    return lower.column().equals(upper.column()) && (clutter || upper.level() - lower.level() <= 1);
  }

  private ReferencePatch merge(List<Rest> rests) {
    Parcel index = store.load(rests.stream().mapToInt(Rest::voxel).toArray());
    boolean[] claimed = claims.of(index);
    int[] points = Parcel.pointsOf(index.runs(), point -> !claimed[point]);
    Column column = rests.get(0).column();
    Vector3 normal = Objects.requireNonNullElse(rests.get(0).normal(), column.axis().direction());
    Reason flaw = Objects.requireNonNullElse(Sheet.of(index, points).flaw(), Reason.NOT_PLANAR);
    return ReferencePatch.of(
        index, Prism.around(index, column, points, normal, false), points, flaw);
  }
}
