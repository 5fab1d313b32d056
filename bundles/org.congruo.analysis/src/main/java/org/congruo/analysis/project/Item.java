package org.congruo.analysis.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.congruo.io.table.Dates;
import org.congruo.io.vector.VectorFile;

/**
 * A named data set in a project, such as an epoch or a trajectory. Jobs may refer to it by name
 * instead of by path.
 *
 * @param files absolute; only an epoch may have several
 * @param date an epoch's date as typed, or empty
 * @param stations an epoch's scanner positions, if known
 */
public record Item(Kind kind, String name, List<Path> files, String date, List<Vector3> stations) {
  /** What an item is. */
  public enum Kind implements Keyword {
    EPOCH("epochs"),
    TRAJECTORY("trajectories"),
    SENSOR("sensors"),
    NETWORK("networks"),
    LAYER("layers"),
    /** A scan in the scanner's own frame, which is yet to be geo-referenced. */
    RAW_SCAN("rawScans");

    private final String key;

    Kind(String key) {
      this.key = key;
    }

    /** Returns the key of its list in a project file. */
    public String key() {
      return key;
    }
  }

  /** Throws {@link BadInputException} for an invalid name or date. */
  public Item {
    Require.that(
        !name.isBlank() && name.indexOf(',') < 0,
        "The name \"" + name + "\" is empty or has a comma. Choose another.");
    Require.that(
        !files.isEmpty() && (kind == Kind.EPOCH || files.size() == 1),
        name + " needs " + (kind == Kind.EPOCH ? "at least" : "exactly") + " one file.");
    if (!date.isEmpty()) {
      Dates.parse(date);
    }
    files = files.stream().map(file -> file.toAbsolutePath().normalize()).toList();
    stations = List.copyOf(stations);
  }

  /** Makes an item of one file, without a date or stations. */
  public Item(Kind kind, String name, Path file) {
    this(kind, name, List.of(file), "", List.of());
  }

  /** Returns the date, if it has one. */
  public Optional<Instant> instant() {
    return date.isEmpty() ? Optional.empty() : Optional.of(Dates.parse(date));
  }

  /** Returns this item's files that do not exist on disk. */
  public List<Path> missingFiles() {
    return files.stream().filter(file -> !Files.exists(VectorFile.of(file).file())).toList();
  }

  /** Returns a copy with other files. */
  public Item withFiles(List<Path> others) {
    return new Item(kind, name, others, date, stations);
  }

  /** Returns the stations as {@code --station} takes them. */
  public String stationsText() {
    return stations.stream()
        .map(
            place ->
                Stream.of(place.x(), place.y(), place.z())
                    .map(value -> Numbers.significant(value, 17))
                    .collect(Collectors.joining(",")))
        .collect(Collectors.joining("/"));
  }
}
