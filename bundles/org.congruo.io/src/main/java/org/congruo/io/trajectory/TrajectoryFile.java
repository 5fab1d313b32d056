package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.trajectory.Track;
import org.congruo.io.crs.MapProjection;
import org.congruo.io.crs.StatedUnits;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory read from a file, with the name of the file's format and the reader's warnings.
 *
 * @param units 1 (metre) for coordinates whose column title names a unit, since the reader has
 *     already converted them to metres; null for the other coordinates
 * @param poses whether the attitudes were given as quaternions, in the same frame as the positions
 * @param fixedShare the fraction of epochs with fixed ambiguities; null if the file does not say
 */
public record TrajectoryFile(
    String format,
    Track track,
    List<Notice> warnings,
    StatedUnits units,
    boolean poses,
    @Nullable Double fixedShare) {
  /** Reads a file that names its own columns. */
  public static TrajectoryFile read(Path file, @Nullable Path accuracy, Progress progress) {
    return read(file, accuracy, List.of(), progress);
  }

  /**
   * Reads RTKLIB, NMEA, SBET, TUM or a table. The content decides which.
   *
   * @param accuracy the smrmsg accuracy file of an SBET; if null, one with a matching name is
   *     looked for
   * @param columns the user's titles for a table's columns; empty to use the file's
   */
  public static TrajectoryFile read(
      Path file, @Nullable Path accuracy, List<String> columns, Progress progress) {
    InputFiles.require(file);
    FixList fixes = new FixList(file, progress);
    boolean text = TextLines.isText(file);
    if (text && accuracy != null) {
      throw new BadInputException(
          Message.of(
              Setting.SMRMSG,
              " goes with an SBET file, and " + file + " is not one. Leave it out."));
    }
    if (!text) {
      return NmeaReader.isAmongFrames(file)
          ? new NmeaReader(fixes).read(file)
          : readBinary(file, accuracy, fixes);
    }
    if (!columns.isEmpty()) {
      return TableTrack.read(file, columns, fixes);
    }
    List<String> start = TextLines.first(file, 60);
    if (NmeaReader.recognises(start)) {
      return new NmeaReader(fixes).read(file);
    }
    return PosReader.recognises(file, start)
        ? new PosReader(fixes).read(file)
        : TableTrack.read(file, columns, fixes);
  }

  private static TrajectoryFile readBinary(Path file, @Nullable Path accuracy, FixList fixes) {
    if (InputFiles.extension(file).equals("ubx")) {
      throw new BadInputException(
          file
              + " holds only UBX frames, which Congruo does not read. Let the receiver send NMEA GGA too, or process the log with RTKLIB.");
    }
    return SbetReader.read(file, accuracy, fixes);
  }

  /**
   * Returns the track in the length unit of a projected coordinate system, which may be feet. Only
   * coordinates whose unit the file states are converted.
   */
  public Track trackIn(@Nullable String crs) {
    if (track.geodetic()
        || crs == null
        || units.equals(StatedUnits.NONE)
        || !MapProjection.isProjected(crs)) {
      return track;
    }
    double unit = MapProjection.named(crs).reference().metresPerUnit();
    double plan = units.plan() == null ? 1 : unit;
    double height = units.height() == null ? 1 : unit;
    return track.with(
        track.fixes().stream()
            .map(
                fix ->
                    fix.at(
                        new Vector3(
                            fix.position().x() / plan,
                            fix.position().y() / plan,
                            fix.position().z() / height)))
            .toList(),
        false);
  }

  /** Returns whether a file is unambiguously a trajectory rather than a cloud. */
  public static boolean recognises(Path file) {
    InputFiles.require(file);
    if (!TextLines.isText(file)) {
      return List.of("sbet", "out", "smrmsg", "ubx").contains(InputFiles.extension(file));
    }
    List<String> start = TextLines.first(file, 60);
    return NmeaReader.recognises(start)
        || PosReader.recognises(file, start)
        || TableTrack.recognises(file);
  }

  /**
   * Returns the times in an SBET accuracy file; empty if the file's name does not contain "smrmsg".
   */
  public static Optional<Timeline> accuracyTimes(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).contains("smrmsg")
        ? Optional.of(SbetReader.accuracyTimes(file))
        : Optional.empty();
  }
}
