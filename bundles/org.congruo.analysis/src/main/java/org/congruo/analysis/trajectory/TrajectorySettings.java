package org.congruo.analysis.trajectory;

import java.nio.file.Path;
import org.congruo.core.CollocationSettings;
import org.congruo.core.InterpolationMethod;
import org.congruo.io.file.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * The settings for interpolating a trajectory. Start from {@link #of}.
 *
 * @param accuracy the accuracy file (smrmsg) of an SBET trajectory, or null
 * @param out the output table; a GeoPackage and a report are written beside it
 * @param at a file of the times at which to predict positions. If both {@code at} and {@code rate}
 *     are null, the trajectory is filtered at its recorded epochs.
 * @param rate the number of positions to predict per second
 * @param crs the GeoPackage's coordinate system
 * @param timeOffset the seconds added to each time in the file {@code at}
 * @param maxGap the longest gap in the trajectory that is interpolated, in seconds; requested times
 *     in a longer gap are left out
 */
public record TrajectorySettings(
    Path file,
    @Nullable Path accuracy,
    Path out,
    @Nullable Path at,
    @Nullable Double rate,
    InterpolationMethod method,
    CollocationSettings model,
    @Nullable String crs,
    double timeOffset,
    @Nullable Double maxGap) {

  /** Returns the defaults, which filter the trajectory at its own epochs. */
  public static TrajectorySettings of(Path file) {
    return new TrajectorySettings(
        file,
        null,
        Path.of(InputFiles.stem(file) + "-predicted.csv"),
        null,
        null,
        InterpolationMethod.COLLOCATION,
        CollocationSettings.DEFAULT,
        null,
        0,
        null);
  }

  /** Returns a copy with the accuracy file of an SBET. */
  public TrajectorySettings withAccuracy(@Nullable Path smrmsg) {
    return new TrajectorySettings(
        file, smrmsg, out, at, rate, method, model, crs, timeOffset, maxGap);
  }

  /**
   * Returns a copy with another output table, and another coordinate system for the GeoPackage
   * written beside it.
   */
  public TrajectorySettings withOutput(Path table, @Nullable String layerCrs) {
    return new TrajectorySettings(
        file, accuracy, table, at, rate, method, model, layerCrs, timeOffset, maxGap);
  }

  /**
   * Returns a copy that predicts at the times listed in a file, or at a fixed rate. {@code offset}
   * and {@code longestGap} are in seconds.
   */
  public TrajectorySettings withTimes(
      @Nullable Path timesFile,
      @Nullable Double hertz,
      double offset,
      @Nullable Double longestGap) {
    return new TrajectorySettings(
        file, accuracy, out, timesFile, hertz, method, model, crs, offset, longestGap);
  }

  /** Returns a copy with another method and model. */
  public TrajectorySettings withModel(InterpolationMethod how, CollocationSettings collocation) {
    return new TrajectorySettings(
        file, accuracy, out, at, rate, how, collocation, crs, timeOffset, maxGap);
  }

  /** Returns the path of the GeoPackage. */
  public Path layer() {
    return out.resolveSibling(InputFiles.stem(out) + ".gpkg");
  }

  /** Returns the path of the HTML report. */
  public Path report() {
    return out.resolveSibling(InputFiles.stem(out) + "-report.html");
  }
}
