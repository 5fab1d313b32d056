package org.congruo.core.deformation.patching;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.zone.Flat;

/**
 * The points of some voxels, in the heap. Point numbers in this package refer to its cloud.
 *
 * @param numbers each point's place in the whole epoch
 */
record Parcel(Epoch epoch, double cell, int[] numbers, List<Run> runs) {
  /** The points of one voxel: those from {@code from} up to, not including, {@code to}. */
  record Run(int number, Voxel voxel, int from, int to) {
    int size() {
      return to - from;
    }

    long level(Axis axis) {
      return voxel.get(axis.index);
    }
  }

  PointCloud cloud() {
    return epoch.cloud();
  }

  /** Reduces points to a patch's frame, with heights along a normal. */
  PatchPoints reduce(int[] points, Flat frame, Vector3 normal) {
    PointCloud local = cloud().inFrame(frame.origin(), frame.u(), frame.v(), normal, points);
    return new PatchPoints(
        epoch, normal, points, PointCloud.pick(numbers, points), local.x(), local.y(), local.z());
  }

  /** Returns the points whose places pass a test. */
  int[] where(Predicate<Vector3> wanted) {
    return pointsOf(runs, point -> wanted.test(cloud().point(point)));
  }

  /** Sets the flags of some points. */
  static void mark(int[] points, boolean[] flags) {
    for (int point : points) {
      flags[point] = true;
    }
  }

  /** Returns those of some points whose flags are not set. */
  static int[] unmarked(int[] points, boolean[] flags) {
    int[] free = new int[points.length];
    int count = 0;
    for (int point : points) {
      free[count] = point;
      count += flags[point] ? 0 : 1;
    }
    return count == points.length ? points : Arrays.copyOf(free, count);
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
}
