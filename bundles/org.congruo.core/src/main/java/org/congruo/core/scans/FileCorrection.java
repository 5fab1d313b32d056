package org.congruo.core.scans;

import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.StoredScan;
import org.jspecify.annotations.Nullable;

/**
 * The correction that the scan adjustment computed for one file.
 *
 * @param motions the corrections of the file's scans; empty if the points stay unchanged
 * @param placement the corrected station or trajectory, with its remaining uncertainty
 */
public record FileCorrection(List<ScanMotion> motions, @Nullable Placement placement) {
  /** The identity correction, without a placement. */
  public static final FileCorrection NONE = new FileCorrection(List.of(), null);

  /**
   * Returns the scan with corrected coordinates. If any points are rewritten, the original's point
   * store is closed.
   */
  public StoredScan apply(StoredScan file, Progress progress) {
    return new StoredScan(
        file.name(),
        motions.isEmpty()
            ? file.points()
            : file.points()
                .rewrite((chunk, first) -> correct(chunk), "Correcting the scans", progress),
        file.resolution(),
        file.stations(),
        placement);
  }

  /** Corrects a chunk of points in place, and returns it. No other code may hold its arrays. */
  public PointCloud correct(PointCloud chunk) {
    double[] times = chunk.time();
    short[] sources = chunk.source();
    double[] scratch = new double[3 + Equation.BLOCK];
    ScanMotion motion = null;
    boolean alone = false;
    int row = 0;
    for (int i = 0; i < chunk.size() && !motions.isEmpty(); i++) {
      double time = times == null || !Double.isFinite(times[i]) ? 0 : times[i];
      int source = sources == null ? 0 : sources[i] & 0xFFFF;
      if (motion == null || motion.source() != source || !(alone || holds(motion, time))) {
        motion = motionOf(source, time);
        alone = motions.stream().filter(one -> one.source() == source).count() == 1;
      }
      row = motion == null ? 0 : motion.correct(chunk, i, time, row, scratch);
    }
    return chunk;
  }

  /**
   * Returns a copy in which the station or trajectory is treated as error-free. Use it if the
   * epoch's alignment to the reference already accounts for these errors.
   */
  public FileCorrection asExact() {
    return new FileCorrection(motions, placement == null ? null : placement.exact());
  }

  /**
   * Returns the correction for a point source id that is nearest in time; null if that source was
   * not adjusted.
   */
  private @Nullable ScanMotion motionOf(int source, double time) {
    ScanMotion nearest = null;
    for (ScanMotion motion : motions) {
      if (motion.source() == source
          && (nearest == null || gap(motion, time) < gap(nearest, time))) {
        nearest = motion;
      }
    }
    return nearest;
  }

  private static boolean holds(ScanMotion motion, double time) {
    return gap(motion, time) <= 0;
  }

  private static double gap(ScanMotion motion, double time) {
    double[] times = motion.timeline().times();
    return Math.max(times[0] - time, time - times[times.length - 1]);
  }
}
