package org.congruo.analysis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.congruo.io.cloud.CloudFolder;
import org.congruo.io.cloud.VirtualCloud;
import org.congruo.io.file.InputFiles;

/** The files of one epoch: a single cloud, or its tiles, strips or stations. */
public record EpochFiles(String name, List<Path> files) {
  /** Copies the list, and throws a {@code BadInputException} if it is empty. */
  public EpochFiles {
    files = List.copyOf(files);
  }

  /** Makes an epoch of each file or folder. */
  public static List<EpochFiles> of(List<Path> filesOrFolders) {
    return ofGroups(filesOrFolders.stream().map(List::of).toList());
  }

  /** Makes an epoch of each group of files and folders, named after its first. */
  public static List<EpochFiles> ofGroups(List<List<Path>> groups) {
    List<Path> firsts = groups.stream().map(group -> group.get(0)).toList();
    return groups.stream()
        .map(
            group ->
                new EpochFiles(
                    nameOf(group.get(0), firsts)
                        + (group.size() > 1 ? " +" + (group.size() - 1) : ""),
                    group.stream()
                        .flatMap(
                            path ->
                                Files.isDirectory(path)
                                    ? cloudsIn(path).stream()
                                    : VirtualCloud.is(path)
                                        ? VirtualCloud.tiles(path).stream()
                                        : Stream.of(path))
                        .toList()))
        .toList();
  }

  private static List<Path> cloudsIn(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return CloudFolder.among(folder, entries.toList());
    } catch (IOException e) {
      throw InputFiles.unreadable(folder, e);
    }
  }

  /** Epochs are often files of one name in dated folders. */
  private static String nameOf(Path file, List<Path> all) {
    Path absolute = file.toAbsolutePath().normalize();
    boolean ambiguous =
        all.stream()
            .anyMatch(
                other ->
                    !other.equals(file) && Objects.equals(other.getFileName(), file.getFileName()));
    int parts = absolute.getNameCount();
    return parts == 0
        ? absolute.toString()
        : absolute.subpath(Math.max(0, parts - (ambiguous ? 2 : 1)), parts).toString();
  }
}
