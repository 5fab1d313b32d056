package org.congruo.core.scans;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.store.PointStore;

/**
 * The summary of one file's points that the scan adjustment needs, built in one pass.
 *
 * @param slices the moments of the points per source id and half second; per source id alone if
 *     there are no times
 * @param visits the moments of the points in a sample of the voxels. A hash selects the voxels, so
 *     files with the same cell size sample the same ones.
 */
public record ScanSums(List<Visit> slices, List<Visit> visits) {

  /** Length of a time slice, in seconds. */
  static final double SLICE = 0.5;

  /**
   * Maximum time gap, in seconds, between points of the same pass over a voxel. A longer gap starts
   * a new {@link Visit}.
   */
  static final double SAME_VISIT = 2;

  /**
   * Maximum number of {@link Visit}s (one scan's points in one voxel) kept per epoch. It is enough
   * for one tie per square metre on 10 km of street.
   */
  public static final int MAX_VISITS = 400_000;

  /** Rotation of the voxel grid, so that no floor or wall coincides with a voxel face. */
  private static final Rotation GRID_ROTATION = Rotation.ofDegrees(31, 23, 17);

  private static final int KEY_BITS = 21;

  /**
   * Accumulates the points' moments in voxels of edge {@code cell}. Whenever there are more than
   * {@code maxVisits} {@link Visit}s, half of the voxels are dropped.
   */
  public static ScanSums of(PointStore points, double cell, int maxVisits, Progress progress) {
    Summing summing = new Summing(cell, maxVisits);
    points.forEach("Finding the scans", progress, (chunk, first) -> summing.accept(chunk));
    return summing.finish();
  }

  /** Returns a deterministic hash of a voxel's key. */
  static long hashOf(long key) {
    long mixed = (key ^ (key >>> 31)) * 0x9E3779B97F4A7C15L;
    return ((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 16;
  }

  /** Returns the upper quartile of the number of points that one scan has in one voxel. */
  public double usualCount() {
    return visits.isEmpty()
        ? 0
        : Quantiles.of(visits.stream().mapToDouble(Visit::count).toArray(), 0.75);
  }

  private static List<Visit> listOf(
      Map<Long, Moments> sums, BiFunction<Moments, Long, Visit> finish, int minCount) {
    List<Visit> all = new ArrayList<>();
    sums.forEach(
        (key, head) -> {
          for (Moments one = head; one != null; one = one.next) {
            if (one.count() >= minCount) {
              all.add(finish.apply(one, key));
            }
          }
        });
    return all;
  }

  /** Accumulates the sums chunk by chunk. */
  public static final class Summing implements Consumer<PointCloud> {
    private final Map<Long, Moments> slices = new LinkedHashMap<>();
    private final Map<Long, Moments> cubes = new LinkedHashMap<>();

    private final Vector3 u;
    private final Vector3 v;
    private final Vector3 w;
    private final int maxVisits;

    /** A voxel is kept in the sample only if these bits of its hash are zero. */
    private long mask;

    private int visits;

    /** Starts empty sums. With {@code maxVisits} 0, only the time slices are summed. */
    public Summing(double cell, int maxVisits) {
      this.maxVisits = maxVisits;
      u = GRID_ROTATION.apply(Vector3.EAST).times(1 / cell);
      v = GRID_ROTATION.apply(Vector3.NORTH).times(1 / cell);
      w = GRID_ROTATION.apply(Vector3.UP).times(1 / cell);
    }

    public ScanSums finish() {
      return new ScanSums(
          listOf(slices, Moments::withoutMotion, 1), listOf(cubes, Moments::toVisit, 2));
    }

    @Override
    public void accept(PointCloud chunk) {
      double[] times = chunk.time();
      short[] sources = chunk.source();
      Moments slice = null;
      Moments visit = null;
      long lastSlice = 0;
      long lastCube = 0;
      for (int i = 0; i < chunk.size(); i++) {
        double x = chunk.x()[i];
        double y = chunk.y()[i];
        double z = chunk.z()[i];
        double time = times == null || !Double.isFinite(times[i]) ? 0 : times[i];
        int source = sources == null ? 0 : sources[i] & 0xFFFF;
        long step = (long) Math.floor(time / SLICE);
        if (slice == null || step != lastSlice || source != slice.source) {
          slice = find(slices, step, source, x, y, z, time);
          lastSlice = step;
        }
        slice.add(x, y, z, time);
        long cube =
            (stepOf(u, x, y, z) << (2 * KEY_BITS))
                | (stepOf(v, x, y, z) << KEY_BITS)
                | stepOf(w, x, y, z);
        if (visit == null
            || cube != lastCube
            || source != visit.source
            || !visit.isNear(time, SAME_VISIT)) {
          if (maxVisits == 0 || (hashOf(cube) & mask) != 0) {
            continue;
          }
          visit = find(cubes, cube, source, x, y, z, time);
          visits += visit.count() == 0 ? 1 : 0;
          lastCube = cube;
        }
        visit.add(x, y, z, time);
      }
      while (visits > maxVisits) {
        thin();
      }
    }

    private void thin() {
      mask = 2 * mask + 1;
      cubes.keySet().removeIf(key -> (hashOf(key) & mask) != 0);
      visits = 0;
      for (Moments head : cubes.values()) {
        for (Moments one = head; one != null; one = one.next) {
          visits++;
        }
      }
    }

    private static long stepOf(Vector3 axis, double x, double y, double z) {
      return (long) Math.floor(axis.x() * x + axis.y() * y + axis.z() * z) & ((1L << KEY_BITS) - 1);
    }

    private static Moments find(
        Map<Long, Moments> sums, long key, int source, double x, double y, double z, double time) {
      Moments head = sums.get(key);
      for (Moments one = head; one != null; one = one.next) {
        if (one.source == source && one.isNear(time, SAME_VISIT)) {
          return one;
        }
      }
      Moments fresh = new Moments(source, x, y, z, time);
      fresh.next = head;
      sums.put(key, fresh);
      return fresh;
    }
  }
}
