package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.RobustSurface;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.patching.VoxelIndex.Run;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Turns the points that no surface took into untestable patches, so that the map has no silent
 * holes. Clutter on or over a patch, lone strays, and the few points that noise spills over a
 * surface's border get none.
 */
final class Leftovers {
  private final VoxelIndex index;
  private final boolean[] claimed;
  private final Map<Column, List<ReferencePatch>> covered;

  /** The unclaimed points of one voxel; the normal is null if their surroundings are no surface. */
  private record Rest(Column column, long level, int[] points, @Nullable Vector3 normal) {}

  Leftovers(VoxelIndex index, boolean[] claimed, List<ReferencePatch> patches) {
    this.index = index;
    this.claimed = claimed;
    covered = patches.stream().collect(Collectors.groupingBy(patch -> patch.prism().column()));
  }

  List<ReferencePatch> toPatches(Workers workers, Progress progress) {
    List<Rest> rests =
        workers
            .map(List.copyOf(index.runs()), this::restOf, "Laying out patches", progress)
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

  private Optional<Rest> restOf(Run run) {
    int[] points = VoxelIndex.pointsOf(List.of(run), point -> !claimed[point]);
    if (2 * points.length <= run.size()) {
      return Optional.empty();
    }
    int[] around = VoxelIndex.pointsOf(index.around(run.voxel()), point -> true);
    boolean spilled = points.length < Sheet.LEAST_POINTS && around.length > 30 * points.length;
    if ((around.length < 3 || spilled) && !covered.isEmpty()) {
      return Optional.empty();
    }
    Sheet surroundings = Sheet.of(index, RobustSurface.sample(around));
    boolean surface = surroundings.flaw() == null;
    Axis axis = surface ? Axis.dominantIn(surroundings.normal()) : axisAcross(surroundings);
    Column column = Column.through(run.voxel(), axis);
    double level = (run.level(axis) + 0.5) * index.cell();
    double hiding = surface || axis != Axis.Z ? 1.5 * index.cell() : Double.POSITIVE_INFINITY;
    boolean hidden =
        covered.getOrDefault(column, List.of()).stream()
            .anyMatch(p -> Math.abs(p.prism().centre().dot(axis.direction()) - level) < hiding);
    return hidden
        ? Optional.empty()
        : Optional.of(
            new Rest(column, run.level(axis), points, surface ? surroundings.normal() : null));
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
    int[] points = rests.stream().flatMapToInt(rest -> Arrays.stream(rest.points())).toArray();
    Column column = rests.get(0).column();
    Vector3 normal = Objects.requireNonNullElse(rests.get(0).normal(), column.axis().direction());
    Reason flaw = Objects.requireNonNullElse(Sheet.of(index, points).flaw(), Reason.NOT_PLANAR);
    return new ReferencePatch(Prism.around(index, column, points, normal, false), points, flaw);
  }
}
