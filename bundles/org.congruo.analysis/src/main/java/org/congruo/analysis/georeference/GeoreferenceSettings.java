package org.congruo.analysis.georeference;

import java.nio.file.Path;
import java.util.List;
import org.congruo.core.CollocationSettings;
import org.congruo.core.InterpolationMethod;
import org.congruo.io.file.InputFiles;
import org.congruo.io.trajectory.PlacementFile;
import org.jspecify.annotations.Nullable;

/**
 * The input files and options for geo-referencing one scan. Start from {@link #of}.
 *
 * @param trajectories a single trajectory file, or one file per antenna in the order in which the
 *     mount lists the antennas
 * @param mount a JSON file with the scanner's mounting: antenna positions, or lever arm and
 *     boresight
 * @param out a LAS file; its uncertainty (.georef.json) and a report are written beside it
 * @param crs the output's coordinate system; the UTM zone if null
 * @param trajectoryCrs the trajectories' coordinate system, if it differs from the output's
 * @param profiles a table of the scanner head's horizontal angle over time, for a static scan; null
 *     to derive it from the points
 * @param accuracy the accuracy file (smrmsg) of an SBET trajectory
 * @param columns names the columns of a text scan; found from the file if empty
 * @param timeOffset seconds added to the times of the scan and the head angles
 * @param maxGap the longest trajectory gap that is interpolated, in seconds. Points recorded during
 *     a longer gap are left out.
 * @param positionSigma the sigma of a position error that is constant during the scan, such as the
 *     base station's
 */
public record GeoreferenceSettings(
    Path scan,
    List<Path> trajectories,
    Path mount,
    Path out,
    @Nullable String crs,
    @Nullable String trajectoryCrs,
    @Nullable Path profiles,
    @Nullable Path accuracy,
    List<String> columns,
    double timeOffset,
    @Nullable Double maxGap,
    InterpolationMethod method,
    CollocationSettings model,
    double positionSigma) {

  /** Returns the defaults for a raw scan, the trajectory of each antenna, and the mount's file. */
  public static GeoreferenceSettings of(Path scan, List<Path> trajectories, Path mount) {
    return new GeoreferenceSettings(
        scan,
        List.copyOf(trajectories),
        mount,
        Path.of(InputFiles.stem(scan) + "-georeferenced.las"),
        null,
        null,
        null,
        null,
        List.of(),
        0,
        null,
        InterpolationMethod.COLLOCATION,
        CollocationSettings.DEFAULT,
        0);
  }

  /**
   * Returns a copy with another output file, output coordinate system and trajectory coordinate
   * system.
   */
  public GeoreferenceSettings withOutput(
      Path cloud, @Nullable String outputCrs, @Nullable String ownCrs) {
    return new GeoreferenceSettings(
        scan,
        trajectories,
        mount,
        cloud,
        outputCrs,
        ownCrs,
        profiles,
        accuracy,
        columns,
        timeOffset,
        maxGap,
        method,
        model,
        positionSigma);
  }

  /**
   * Returns a copy with other auxiliary inputs: the table of head angles, the accuracy file
   * (smrmsg) of an SBET trajectory, and the column names of a text scan.
   */
  public GeoreferenceSettings withInputs(
      @Nullable Path headAngles, @Nullable Path smrmsg, List<String> names) {
    return new GeoreferenceSettings(
        scan,
        trajectories,
        mount,
        out,
        crs,
        trajectoryCrs,
        headAngles,
        smrmsg,
        List.copyOf(names),
        timeOffset,
        maxGap,
        method,
        model,
        positionSigma);
  }

  /**
   * Returns a copy with another offset for the scan's times, and another limit on the trajectory
   * gaps that are interpolated. Both are in seconds.
   */
  public GeoreferenceSettings withClock(double offset, @Nullable Double longestGap) {
    return new GeoreferenceSettings(
        scan,
        trajectories,
        mount,
        out,
        crs,
        trajectoryCrs,
        profiles,
        accuracy,
        columns,
        offset,
        longestGap,
        method,
        model,
        positionSigma);
  }

  /**
   * Returns a copy with other settings for interpolating the trajectory. {@code lastingSigma} is
   * the standard deviation, in metres, of a position error that stays constant during the scan.
   */
  public GeoreferenceSettings withModel(
      InterpolationMethod how, CollocationSettings collocation, double lastingSigma) {
    return new GeoreferenceSettings(
        scan,
        trajectories,
        mount,
        out,
        crs,
        trajectoryCrs,
        profiles,
        accuracy,
        columns,
        timeOffset,
        maxGap,
        how,
        collocation,
        lastingSigma);
  }

  /**
   * Returns the path of the .georef.json file, which holds the output cloud's geo-referencing
   * uncertainty.
   */
  public Path placement() {
    return PlacementFile.beside(out);
  }

  /** Returns the path of the HTML report. */
  public Path report() {
    return out.resolveSibling(InputFiles.stem(out) + "-report.html");
  }
}
