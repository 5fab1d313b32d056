package org.congruo.analysis.georeference;

import java.time.Instant;
import java.util.Arrays;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.Span;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.geodesy.GpsTime;
import org.jspecify.annotations.Nullable;

/**
 * The time format of the output file. LAS allows only GPS seconds of the week and adjusted standard
 * GPS time.
 *
 * @param shift the seconds added to the scan's times
 */
record WrittenTime(double shift, boolean adjusted) {
  /** Tolerance for recognising a clock conversion as Unix to GPS time, in seconds. */
  private static final double UNIX_OFFSET_TOLERANCE = 10;

  /**
   * Chooses the time format from the scan's time range. {@code conversion} is the number of seconds
   * that converts the scan's clock to the trajectory's clock. It does not include the user's time
   * offset.
   */
  static WrittenTime of(@Nullable Span time, double conversion) {
    if (time == null || Math.abs(time.from()) <= 2 * GpsTime.WEEK) {
      return new WrittenTime(0, false);
    }
    if (time.to() < GpsTime.ADJUSTMENT) {
      return new WrittenTime(0, true);
    }
    double fromUnix = GpsTime.fromUnix(time.from());
    // Detect Unix time. Misread as GPS time, it gives a date ten years too late, which is usually
    // in the future.
    double now = Instant.now().getEpochSecond();
    boolean unix =
        time.from() > now + GpsTime.fromUnix(now) + GpsTime.WEEK
            || Math.abs(Math.IEEEremainder(conversion - fromUnix, GpsTime.WEEK))
                < UNIX_OFFSET_TOLERANCE;
    return new WrittenTime((unix ? fromUnix : 0) - GpsTime.ADJUSTMENT, true);
  }

  Placement apply(Placement placement) {
    return new Placement(
        new Timeline(
            Arrays.stream(placement.timeline().times()).map(time -> time + shift).toArray()),
        placement.places(),
        placement.sigmas(),
        placement.common(),
        placement.turnSigmas(),
        placement.errorSeconds(),
        placement.platform(),
        null);
  }
}
