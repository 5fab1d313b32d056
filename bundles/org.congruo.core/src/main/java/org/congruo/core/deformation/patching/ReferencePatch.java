package org.congruo.core.deformation.patching;

import java.util.List;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.deformation.Reason;
import org.jspecify.annotations.Nullable;

/**
 * A patch as the reference epoch gives it. It keeps no points, but where to find them again.
 *
 * @param voxels those that hold its points
 * @param leftOut the points of these voxels that are not its own, counted through all of them
 * @param side above 0 if the prism's normal points to the station, and 0 if none is known
 * @param flaw why no later epoch can be tested here, if none can
 */
record ReferencePatch(
    Prism prism, int size, int[] voxels, int[] leftOut, double side, @Nullable Reason flaw) {
  private static final int[] NONE = {};

  /** The points must ascend, unless there is a flaw. */
  static ReferencePatch of(Parcel parcel, Prism prism, int[] points, @Nullable Reason flaw) {
    double side = prism.side(parcel, points);
    if (flaw != null) {
      return new ReferencePatch(prism, points.length, NONE, NONE, side, flaw);
    }
    List<Parcel.Run> runs =
        parcel.runs().stream()
            .filter(run -> run.to() > points[0] && run.from() <= points[points.length - 1])
            .toList();
    int first = runs.get(0).from();
    int[] leftOut = allBut(points, first, runs.get(runs.size() - 1).to() - first);
    return new ReferencePatch(
        prism,
        points.length,
        runs.stream().mapToInt(Parcel.Run::number).toArray(),
        leftOut.length == 0 ? NONE : leftOut,
        side,
        null);
  }

  /** Loads the points of a patch without a flaw. */
  PatchPoints load(VoxelStore reference) {
    return prism.reduce(reference.load(voxels), allBut(leftOut, 0, size + leftOut.length));
  }

  /** Returns the numbers below a count that are not among some ascending ones, less their base. */
  private static int[] allBut(int[] excluded, int base, int count) {
    int[] rest = new int[count - excluded.length];
    for (int number = 0, passed = 0; number - passed < rest.length; number++) {
      if (passed < excluded.length && excluded[passed] - base == number) {
        passed++;
      } else {
        rest[number - passed] = number;
      }
    }
    return rest;
  }
}
