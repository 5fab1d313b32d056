package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.zone.Flat;
import org.locationtech.jts.geom.Envelope;

/**
 * An epoch's points sorted by voxel, so that any prism is a few runs of memory. Voxels only find
 * points; which points belong to a surface is decided across voxel faces.
 */
public final class VoxelIndex {
  private static final int POINTS_PER_REPORT = 1 << 18;

  /** The points of one voxel: those from {@code from} up to, not including, {@code to}. */
  record Run(Voxel voxel, int from, int to) {
    int size() {
      return to - from;
    }

    long level(Axis axis) {
      return voxel.get(axis.index);
    }
  }

  private final Epoch epoch;
  private final double cell;
  private final PointCloud sorted;
  private final int[] originalIndex;
  private final Map<Voxel, Run> runs = new LinkedHashMap<>();
  private final Map<Axis, NavigableMap<Column, List<Run>>> columns = new ConcurrentHashMap<>();

  public VoxelIndex(Epoch epoch, double cell, Progress progress) {
    this.epoch = epoch;
    this.cell = cell;
    PointCloud cloud = epoch.cloud();
    int size = cloud.size();
    Map<Voxel, Integer> numbers = new LinkedHashMap<>();
    int[] voxelOf = new int[size];
    for (int i = 0; i < size; i++) {
      if (i % POINTS_PER_REPORT == 0) {
        progress.step("Sorting " + epoch.name(), (double) i / size);
      }
      voxelOf[i] =
          numbers.computeIfAbsent(Voxel.containing(cloud.point(i), cell), v -> numbers.size());
    }
    int[] next = new int[numbers.size() + 1];
    for (int voxel : voxelOf) {
      next[voxel + 1]++;
    }
    numbers.forEach(
        (voxel, number) -> {
          next[number + 1] += next[number];
          runs.put(voxel, new Run(voxel, next[number], next[number + 1]));
        });
    sorted = PointCloud.of(new double[size], new double[size], new double[size]);
    originalIndex = new int[size];
    for (int i = 0; i < size; i++) {
      int place = next[voxelOf[i]]++;
      originalIndex[place] = i;
      sorted.x()[place] = cloud.x()[i];
      sorted.y()[place] = cloud.y()[i];
      sorted.z()[place] = cloud.z()[i];
    }
  }

  Epoch epoch() {
    return epoch;
  }

  double cell() {
    return cell;
  }

  /** Returns the coordinates in voxel order. Point numbers in this package refer to it. */
  PointCloud cloud() {
    return sorted;
  }

  int originalIndex(int point) {
    return originalIndex[point];
  }

  Collection<Run> runs() {
    return runs.values();
  }

  List<Run> around(Voxel voxel) {
    return voxel.neighbourhood().stream().filter(runs::containsKey).map(runs::get).toList();
  }

  /** Returns the occupied columns along an axis, in a fixed order. */
  List<Column> columns(Axis axis) {
    return List.copyOf(columnsAlong(axis).keySet());
  }

  /** Returns the occupied voxels of a column, from the lowest level up. */
  List<Run> runsIn(Column column) {
    return columnsAlong(column.axis()).getOrDefault(column, List.of());
  }

  /** Reduces points to a patch's frame, with heights along a normal. */
  PatchPoints reduce(int[] points, Flat frame, Vector3 normal) {
    int[] indices = new int[points.length];
    Arrays.setAll(indices, i -> originalIndex[points[i]]);
    return new PatchPoints(
        epoch,
        normal,
        indices,
        sorted.along(frame.u(), frame.origin(), points),
        sorted.along(frame.v(), frame.origin(), points),
        sorted.along(normal, frame.origin(), points));
  }

  /** Returns the points over a box in plan that pass a test. */
  int[] pointsOver(Envelope box, Predicate<Vector3> wanted) {
    long west = Voxel.step(box.getMinX(), cell);
    long east = Voxel.step(box.getMaxX(), cell);
    NavigableMap<Column, List<Run>> rows =
        columnsAlong(Axis.Z)
            .subMap(
                new Column(Axis.Z, west, Voxel.step(box.getMinY(), cell)),
                true,
                new Column(Axis.Z, east, Voxel.step(box.getMaxY(), cell)),
                true);
    return pointsOf(
        rows.entrySet().stream()
            .filter(column -> column.getKey().u() >= west && column.getKey().u() <= east)
            .flatMap(column -> column.getValue().stream())
            .toList(),
        point -> wanted.test(sorted.point(point)));
  }

  /** Returns those points of the voxels that pass a test. */
  static int[] pointsOf(List<Run> voxels, IntPredicate wanted) {
    int[] points = new int[voxels.stream().mapToInt(Run::size).sum()];
    int count = 0;
    for (Run run : voxels) {
      for (int point = run.from(); point < run.to(); point++) {
        if (wanted.test(point)) {
          points[count++] = point;
        }
      }
    }
    return count == points.length ? points : Arrays.copyOf(points, count);
  }

  private NavigableMap<Column, List<Run>> columnsAlong(Axis wanted) {
    return columns.computeIfAbsent(
        wanted,
        axis -> {
          NavigableMap<Column, List<Run>> grouped = new TreeMap<>();
          for (Run run : runs.values()) {
            grouped
                .computeIfAbsent(Column.through(run.voxel(), axis), c -> new ArrayList<>(2))
                .add(run);
          }
          grouped.values().forEach(list -> list.sort(Comparator.comparing(r -> r.level(axis))));
          return grouped;
        });
  }
}
