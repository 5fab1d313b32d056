package org.congruo.io.cloud;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.congruo.core.BadInputException;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Remote;

/** Picks the clouds of an epoch from all that lies in its folder. */
public final class CloudFolder {
  private static final Set<String> CLOUDS =
      Set.of("las", "laz", "ply", "pcd", "e57", "ptx", "pts", "xyz");

  /**
   * These count only in a folder without clouds, where they are no orthophotos beside the scans.
   */
  private static final Set<String> TERRAIN = Set.of("tif", "tiff", "asc");

  private CloudFolder() {}

  /** Returns them in the order of their names, or throws if there are none. */
  public static List<Path> among(Path folder, List<Path> entries) {
    List<Path> files =
        entries.stream().filter(file -> !InputFiles.stem(file).startsWith(".")).sorted().toList();
    Set<String> wanted =
        files.stream().map(InputFiles::extension).anyMatch(CLOUDS::contains) ? CLOUDS : TERRAIN;
    List<Path> clouds =
        files.stream().filter(file -> wanted.contains(InputFiles.extension(file))).toList();
    if (clouds.isEmpty()) {
      throw new BadInputException(
          Remote.textOf(folder)
              + " is a folder without LAS, LAZ, E57, PLY, PCD, PTX, PTS, XYZ, TIF or ASC files. Name the epoch's files, joined by commas.");
    }
    return clouds;
  }
}
