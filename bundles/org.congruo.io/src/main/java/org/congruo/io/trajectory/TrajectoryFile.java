package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.trajectory.Track;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.TextLines;
import org.jspecify.annotations.Nullable;

/** A trajectory as read, with its format in words and what the reader had to say. */
public record TrajectoryFile(String format, Track track, List<String> warnings) {
  /**
   * Reads RTKLIB, NMEA, SBET or CSV. The content decides which.
   *
   * @param accuracy an smrmsg file for an SBET; one that is named like it is found by itself
   */
  public static TrajectoryFile read(Path file, @Nullable Path accuracy, Progress progress) {
    InputFiles.require(file);
    FixList fixes = new FixList(file, progress);
    boolean text = TextLines.isText(file);
    if (text && accuracy != null) {
      throw new BadInputException(
          "--smrmsg goes with an SBET file, and " + file + " is none. Leave it out.");
    }
    if (!text) {
      return SbetReader.read(file, accuracy, fixes);
    }
    List<String> start = TextLines.first(file, 60);
    if (NmeaReader.recognises(start)) {
      return new NmeaReader(fixes).read(file);
    }
    return PosReader.recognises(file, start)
        ? new PosReader(fixes).read(file)
        : TableTrack.read(file, fixes);
  }

  /** Returns whether a file is a trajectory that could not be taken for a cloud. */
  public static boolean recognises(Path file) {
    InputFiles.require(file);
    if (!TextLines.isText(file)) {
      return List.of("sbet", "out", "smrmsg").contains(InputFiles.extension(file));
    }
    List<String> start = TextLines.first(file, 60);
    return NmeaReader.recognises(start)
        || PosReader.recognises(file, start)
        || TableTrack.recognises(file);
  }

  /** Returns the times of an smrmsg file, or nothing if this is not one. */
  public static Optional<Timeline> accuracyTimes(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).contains("smrmsg")
        ? Optional.of(SbetReader.accuracyTimes(file))
        : Optional.empty();
  }
}
