package org.congruo.io.cloud;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.work.Numbers;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Remote;

/**
 * The files in an epoch's folder, sorted by name and without hidden files.
 *
 * @param others all files that are not clouds, including sidecars such as .prj files
 */
public record CloudFolder(List<Path> clouds, List<Path> others) {
  private static final Set<String> CLOUDS =
      Set.of("las", "laz", "ply", "pcd", "e57", "ptx", "pts", "xyz");

  /**
   * Raster extensions. They are read only in a folder without point clouds, since a raster beside
   * scans is probably an orthophoto.
   */
  private static final Set<String> TERRAIN = Set.of("tif", "tiff", "asc");

  /**
   * Extensions of files that are not read but may hold survey data. The empty one stands for a
   * subfolder.
   */
  private static final Set<String> POSSIBLE_DATA =
      Set.of("", "csv", "txt", "dat", "vpc", "obj", "stl", "zip", "gz", "7z");

  private static final int MAX_NAMED = 20;

  /** Lists a local folder. Throws {@link BadInputException} if it has no clouds. */
  public static CloudFolder read(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return of(folder, entries.toList());
    } catch (IOException e) {
      throw InputFiles.unreadable(folder, e);
    }
  }

  /** Separates the entries of a folder, on any file system, into clouds and other files. */
  public static CloudFolder of(Path folder, List<Path> entries) {
    List<Path> files =
        entries.stream().filter(file -> !InputFiles.stem(file).startsWith(".")).sorted().toList();
    Predicate<Path> cloud = cloudsAmong(files);
    if (files.stream().noneMatch(cloud)) {
      throw new BadInputException(
          Remote.textOf(folder)
              + " is a folder without LAS, LAZ, E57, PLY, PCD, PTX, PTS, XYZ, TIF or ASC files. Name the epoch's files, joined by commas.");
    }
    return new CloudFolder(
        files.stream().filter(cloud).toList(), files.stream().filter(cloud.negate()).toList());
  }

  /**
   * Returns a test of whether a file is a cloud, judged by its extension. Rasters count only if the
   * given files include no point cloud.
   */
  public static Predicate<Path> cloudsAmong(List<Path> files) {
    Set<String> wanted =
        files.stream().map(InputFiles::extension).anyMatch(CLOUDS::contains) ? CLOUDS : TERRAIN;
    return file -> wanted.contains(InputFiles.extension(file));
  }

  /**
   * Returns notices that list the unread files: a caution for those that may hold points, and a
   * routine notice for all others.
   */
  public static List<Notice> aboutUnused(List<Path> unused) {
    Predicate<Path> data =
        file ->
            Stream.of(CLOUDS, TERRAIN, POSSIBLE_DATA)
                .anyMatch(kinds -> kinds.contains(InputFiles.extension(file)));
    List<Notice> notices = new ArrayList<>();
    if (unused.stream().anyMatch(data)) {
      notices.add(
          Notice.caution(
                  "its folder also holds "
                      + names(unused.stream().filter(data).toList())
                      + ", which may be part of the survey and was not read.")
              .withRemedy(
                  "To read other files, name them instead of the folder, joined by commas."));
    }
    if (!unused.stream().allMatch(data)) {
      notices.add(
          Notice.routine(
              "in its folder, nothing was read of "
                  + names(unused.stream().filter(data.negate()).toList())
                  + "."));
    }
    return notices;
  }

  /** Lists the first {@link #MAX_NAMED} files by name, and counts further ones by extension. */
  private static String names(List<Path> files) {
    return Stream.concat(
            files.stream().limit(MAX_NAMED).map(file -> String.valueOf(file.getFileName())),
            files.stream()
                .skip(MAX_NAMED)
                .collect(
                    Collectors.groupingBy(
                        InputFiles::extension, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(
                    kind ->
                        Numbers.count(kind.getValue())
                            + " more"
                            + (kind.getKey().isEmpty() ? "" : " ." + kind.getKey())))
        .collect(Collectors.joining(", "));
  }
}
