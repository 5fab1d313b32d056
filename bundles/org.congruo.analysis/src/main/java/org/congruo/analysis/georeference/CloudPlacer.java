package org.congruo.analysis.georeference;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.layer.PointSigmas;
import org.jspecify.annotations.Nullable;

/** Geo-references a scan chunk by chunk, and counts the points that cannot be placed. */
final class CloudPlacer {

  /** Number of slices into which a chunk is split for parallel work. */
  private static final int SLICES = 8;

  private final Solution solution;
  private final Workers workers;
  private final float intensityScale;
  private final double timeShift;
  private final @Nullable PointSigmas sigmas;
  private final Map<Solution.Loss, Long> lost = new EnumMap<>(Solution.Loss.class);
  private long written;

  /**
   * Creates a placer.
   *
   * @param intensityScale the factor that converts intensities in [0, 1] to LAS integers
   * @param timeShift the seconds added to the written times
   */
  CloudPlacer(
      Solution solution,
      float intensityScale,
      double timeShift,
      @Nullable PointSigmas sigmas,
      Workers workers) {
    this.sigmas = sigmas;
    this.timeShift = timeShift;
    this.solution = solution;
    this.intensityScale = intensityScale;
    this.workers = workers;
  }

  void place(PointCloud chunk, PointExtras extras, LasWriter out) {
    double[] times = Objects.requireNonNullElse(chunk.time(), new double[chunk.size()]);
    int[] kept = IntStream.range(0, chunk.size()).filter(i -> isKept(times[i])).toArray();
    PointCloud cloud = chunk.select(kept);
    workers.map(
        SLICES,
        slice -> {
          for (int i = slice * kept.length / SLICES; i < (slice + 1) * kept.length / SLICES; i++) {
            cloud.set(i, solution.place(times[kept[i]], cloud.point(i)));
          }
          return slice;
        },
        "Placing",
        Progress.NONE);
    float[] intensity = cloud.intensity();
    for (int i = 0; intensity != null && i < intensity.length; i++) {
      intensity[i] *= intensityScale;
    }
    // Look up the sigmas before shifting the times, because they are indexed by the scan's own
    // clock.
    PointExtras own =
        sigmas == null ? extras.select(kept) : sigmas.addTo(cloud, extras.select(kept));
    double[] stamps = cloud.time();
    for (int i = 0; stamps != null && i < stamps.length; i++) {
      stamps[i] += timeShift;
    }
    try {
      out.append(cloud, own);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    written += kept.length;
  }

  long written() {
    return written;
  }

  long lost(Solution.Loss why) {
    return lost.getOrDefault(why, 0L);
  }

  private boolean isKept(double time) {
    Solution.Loss loss = solution.lossAt(time);
    if (loss != null) {
      lost.merge(loss, 1L, Long::sum);
    }
    return loss == null;
  }
}
