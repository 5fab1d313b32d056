package org.congruo.analysis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.congruo.io.cloud.CloudFolder;
import org.congruo.io.cloud.VirtualCloud;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.output.StagedOutput;

/**
 * The files of one epoch: a single cloud, or its tiles, strips or stations.
 *
 * @param sources the folders and virtual clouds from which files were taken
 * @param passedOver the other files in those folders, which are not used
 */
public record EpochFiles(String name, List<Path> files, List<Path> sources, List<Path> passedOver) {
  /** Copies the lists. */
  public EpochFiles {
    files = List.copyOf(files);
    sources = List.copyOf(sources);
    passedOver = List.copyOf(passedOver);
  }

  /** Creates an epoch from an explicit list of files. */
  public EpochFiles(String name, List<Path> files) {
    this(name, files, List.of(), List.of());
  }

  /** Makes an epoch of each file or folder. */
  public static List<EpochFiles> of(List<Path> filesOrFolders) {
    return ofGroups(filesOrFolders.stream().map(List::of).toList());
  }

  /**
   * Makes one epoch from each group of files and folders. An epoch is named after the first path of
   * its group.
   */
  public static List<EpochFiles> ofGroups(List<List<Path>> groups) {
    List<Path> firsts = groups.stream().map(group -> group.get(0)).toList();
    return groups.stream()
        .map(
            group ->
                of(
                    nameOf(group.get(0), firsts)
                        + (group.size() > 1 ? " +" + (group.size() - 1) : ""),
                    group))
        .toList();
  }

  /** Returns the same files under another name. */
  public EpochFiles named(String other) {
    return new EpochFiles(other, files, sources, passedOver);
  }

  private static EpochFiles of(String name, List<Path> group) {
    List<Path> files = new ArrayList<>();
    List<Path> sources = new ArrayList<>();
    List<Path> passedOver = new ArrayList<>();
    for (Path path : group) {
      if (Files.isDirectory(path)) {
        CloudFolder folder = CloudFolder.read(path);
        files.addAll(folder.clouds());
        // Skip the tables and reports of a Congruo result: they are not survey data.
        Set<Path> results = StagedOutput.listedIn(path);
        folder.others().stream()
            .filter(
                file ->
                    !results.contains(file)
                        && !(InputFiles.extension(file).equals("html")
                            && StagedOutput.isOurs(file)))
            .forEach(passedOver::add);
        sources.add(path);
      } else if (VirtualCloud.is(path)) {
        files.addAll(VirtualCloud.tiles(path));
        sources.add(path);
      } else {
        files.add(path);
      }
    }
    Stream.concat(sources.stream(), files.stream()).forEach(InputRecord::note);
    return new EpochFiles(name, files, sources, passedOver);
  }

  /**
   * Returns an epoch's name: the shortest trailing part of its path that tells it from the other
   * paths in {@code all}.
   */
  private static String nameOf(Path file, List<Path> all) {
    Path absolute = file.toAbsolutePath().normalize();
    List<Path> others =
        all.stream()
            .map(other -> other.toAbsolutePath().normalize())
            .filter(other -> !other.equals(absolute))
            .toList();
    int parts = absolute.getNameCount();
    for (int first = parts - 1; first >= 0; first--) {
      Path tail = absolute.subpath(first, parts);
      if (others.stream().noneMatch(other -> other.endsWith(tail))) {
        return tail.toString();
      }
    }
    return absolute.toString();
  }
}
