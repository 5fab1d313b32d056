package org.congruo.core.voxel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Ranking;

/**
 * The points of some voxels, in the heap. The voxels are ordered by y, x and z, and the points of
 * each as in the file, so any part of them is the same whatever else was loaded with it.
 *
 * @param numbers each point's place in the whole epoch
 */
public record VoxelPoints(Epoch epoch, double cell, int[] numbers, List<Run> runs) {
  /** The points of one voxel: those from {@code from} up to, not including, {@code to}. */
  public record Run(Voxel voxel, int from, int to) {
    public int size() {
      return to - from;
    }

    public long level(Axis axis) {
      return voxel.get(axis.index);
    }
  }

  public PointCloud cloud() {
    return epoch.cloud();
  }

  /** Returns a copy of the voxels in some boxes. */
  public VoxelPoints cut(List<VoxelBox> boxes) {
    List<Run> chosen = runsIn(boxes);
    if (chosen.size() == runs.size()) {
      return this;
    }
    List<Run> copied = new ArrayList<>(chosen.size());
    int place = 0;
    for (Run run : chosen) {
      copied.add(new Run(run.voxel(), place, place + run.size()));
      place += run.size();
    }
    int[] points = pointsOf(chosen);
    return new VoxelPoints(epoch.select(points), cell, PointCloud.pick(numbers, points), copied);
  }

  /** Returns the points in some boxes, ascending. */
  public int[] in(List<VoxelBox> boxes) {
    return pointsOf(runsIn(boxes));
  }

  /** Returns the points in some boxes that lie over a rectangle across an axis, ascending. */
  public int[] over(List<VoxelBox> boxes, Axis axis, Span u, Span v) {
    double[][] columns = {cloud().x(), cloud().y(), cloud().z()};
    double[] us = columns[axis.uIndex];
    double[] vs = columns[axis.vIndex];
    List<Run> chosen = runsIn(boxes);
    int[] points = new int[sizeOf(chosen)];
    int count = 0;
    for (Run run : chosen) {
      count = addOver(run, us, u, vs, v, points, count);
    }
    return Arrays.copyOf(points, count);
  }

  @SuppressWarnings(
      "ShortCircuitBoolean") // A branch for each point would be mispredicted half of the time.
  private static int addOver(
      Run run, double[] us, Span u, double[] vs, Span v, int[] points, int first) {
    int count = first;
    for (int point = run.from(); point < run.to(); point++) {
      points[count] = point;
      count +=
          us[point] >= u.from() & us[point] <= u.to() & vs[point] >= v.from() & vs[point] <= v.to()
              ? 1
              : 0;
    }
    return count;
  }

  /** Returns the points whose places pass a test. */
  public int[] where(Predicate<Vector3> wanted) {
    return cloud().filter(Ranking.range(0, cloud().size()), wanted);
  }

  /** Reduces points to the frame of a plane's origin and axes, with heights along a normal. */
  public PatchPoints reduce(int[] points, Vector3 origin, Vector3 u, Vector3 v, Vector3 normal) {
    PointCloud local = cloud().inFrame(origin, u, v, normal, points);
    return new PatchPoints(
        epoch, normal, points, PointCloud.pick(numbers, points), local.x(), local.y(), local.z());
  }

  private List<Run> runsIn(List<VoxelBox> boxes) {
    List<Run> found = new ArrayList<>();
    long south = Long.MAX_VALUE;
    long north = Long.MIN_VALUE;
    VoxelBox[] all = boxes.toArray(new VoxelBox[0]);
    for (VoxelBox box : all) {
      south = Math.min(south, box.min().y());
      north = Math.max(north, box.max().y());
    }
    for (int at = firstFrom(south), end = firstFrom(north + 1); at < end; at++) {
      if (anyContains(all, runs.get(at).voxel())) {
        found.add(runs.get(at));
      }
    }
    return found;
  }

  private static boolean anyContains(VoxelBox[] boxes, Voxel voxel) {
    for (VoxelBox box : boxes) {
      if (box.contains(voxel)) {
        return true;
      }
    }
    return false;
  }

  private int firstFrom(long y) {
    int low = 0;
    int high = runs.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (runs.get(middle).voxel().y() < y) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static int sizeOf(List<Run> voxels) {
    int size = 0;
    for (Run run : voxels) {
      size += run.size();
    }
    return size;
  }

  private static int[] pointsOf(List<Run> voxels) {
    int[] points = new int[sizeOf(voxels)];
    int count = 0;
    for (Run run : voxels) {
      for (int point = run.from(); point < run.to(); point++) {
        points[count++] = point;
      }
    }
    return points;
  }
}
