package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.trajectory.Track;
import org.congruo.core.work.Numbers;
import org.congruo.io.crs.StatedUnits;
import org.congruo.io.file.TextLines;
import org.jspecify.annotations.Nullable;

/**
 * Collects the position epochs that a trajectory reader finds. Their times count from the start of
 * the first epoch's GPS week.
 */
final class FixList {
  private final Path file;
  private final Progress progress;
  private final List<Fix> fixes = new ArrayList<>();
  private final List<Notice> warnings = new ArrayList<>();
  private @Nullable Integer week;
  private int invalid;
  private long unfixed = -1;

  FixList(Path file, Progress progress) {
    this.file = file;
    this.progress = progress;
  }

  /**
   * Converts the GPS time {@code gpsStart + secondsAfter} to seconds since the start of the first
   * epoch's GPS week. The time is passed in two parts so that fractions of a second keep their
   * precision.
   */
  double time(double gpsStart, double secondsAfter) {
    if (!Double.isFinite(gpsStart + secondsAfter)) {
      return Double.NaN;
    }
    if (week == null) {
      week = (int) Math.floor((gpsStart + secondsAfter) / GpsTime.WEEK);
    }
    return gpsStart - week * GpsTime.WEEK + secondsAfter;
  }

  /**
   * Removes the rollover from a time that restarts every {@code period} seconds, such as seconds of
   * the week. Whole periods are added so that the time continues from the previous epoch.
   */
  double rollingTime(double seconds, double period) {
    if (fixes.isEmpty() || seconds < 0 || seconds > period) {
      return seconds;
    }
    double turns = (fixes.get(fixes.size() - 1).time() - seconds) / period;
    return Math.abs(turns - Math.rint(turns)) < 0.1 ? seconds + period * Math.rint(turns) : seconds;
  }

  void add(Fix fix, DoubleSupplier fraction) {
    if (!Double.isFinite(fix.time() + fix.position().length())) {
      invalid++;
      return;
    }
    if (Math.abs(fix.time()) > GpsTime.MAX_SECONDS) {
      throw new BadInputException(
          file
              + ": the time of epoch "
              + Numbers.count(fixes.size() + invalid + 1L)
              + " is too large for any clock. Correct or remove it.");
    }
    fixes.add(fix);
    if (fixes.size() % 8192 == 0) {
      progress.step("Reading " + file.getFileName(), fraction.getAsDouble());
    }
  }

  /** Counts an epoch without a valid position. */
  void skip() {
    invalid++;
  }

  void warn(Notice message) {
    warnings.add(message.about(file.getFileName()));
  }

  void warnOfUnfixed(long count) {
    unfixed = count;
    if (count > 0) {
      warn(
          Notice.caution(
              Numbers.count(count)
                  + " epochs are not fixed solutions. Their errors are large and last long, and the error band is too narrow there."));
    }
  }

  TrajectoryFile finish(String format, boolean geodetic) {
    return finish(format, geodetic, StatedUnits.NONE, false);
  }

  TrajectoryFile finish(String format, boolean geodetic, StatedUnits units, boolean poses) {
    if (fixes.isEmpty()) {
      throw new BadInputException(
          file + " holds no valid positions. Give an RTKLIB .pos, NMEA, SBET or CSV trajectory.");
    }
    Track track = Track.of(String.valueOf(file.getFileName()), fixes, geodetic, week);
    if (invalid > 0) {
      warn(
          Notice.routine(
              Numbers.count(invalid) + " epochs without a valid position were left out."));
    }
    if (track.unsorted() > 0) {
      warn(
          Notice.routine(
              Numbers.count(track.unsorted()) + " epochs were out of order, and were sorted."));
    }
    if (track.repeated() > 0) {
      warn(
          Notice.routine(
              Numbers.count(track.repeated())
                  + " epochs repeated an earlier time, and were left out."));
    }
    return new TrajectoryFile(
        format,
        track,
        List.copyOf(warnings),
        units,
        poses,
        unfixed < 0 ? null : Math.max(0, 1 - (double) unfixed / fixes.size()));
  }

  /** Returns longitude, latitude and height as a position, or fails at the current line. */
  static Vector3 degrees(double latitude, double longitude, double height, TextLines lines) {
    if (Math.abs(latitude) > 90 || Math.abs(longitude) > 360) {
      throw lines.error(
          "latitude "
              + latitude
              + " and longitude "
              + longitude
              + " are not degrees. Correct the line, or the order of the columns.");
    }
    return new Vector3(longitude, latitude, height);
  }
}
