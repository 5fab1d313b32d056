package org.congruo.analysis.internal.cache;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.io.file.FileFamilies;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Remote;
import org.congruo.io.output.ResultCache;

/**
 * The paths that a cached job opened or looked for. Each path is stored relative to one of the
 * job's inputs. The cache therefore stays valid when the project is moved, but still detects a
 * different file with the same name.
 */
public record Dependencies(List<Place> places) {
  private static final int BASE = -1;

  /**
   * A path relative to one of the job's inputs.
   *
   * @param anchor the index of that input, or {@link #BASE} for the base folder
   * @param way the relative path
   */
  public record Place(int anchor, String way) {}

  /**
   * The roots of the relative paths.
   *
   * @param inputs the files and folders that the job's options name, in a fixed order
   * @param base the folder for paths that belong to none of these
   */
  public record Anchors(List<Path> inputs, Path base) {
    private Path folderOf(int anchor) {
      Path path = (anchor == BASE ? base : inputs.get(anchor)).toAbsolutePath().normalize();
      return anchor == BASE || Files.isDirectory(path) ? path : path.resolve("..").normalize();
    }
  }

  public static Dependencies of(List<Path> sought, Anchors anchors) {
    FileFamilies families = new FileFamilies(anchors.inputs());
    List<Place> places = new ArrayList<>();
    for (Path path : Stream.concat(anchors.inputs().stream(), sought.stream()).sorted().toList()) {
      List<Integer> heads = families.headsOf(path);
      for (int anchor : heads.isEmpty() ? List.of(BASE) : heads) {
        places.add(new Place(anchor, InputFiles.relative(anchors.folderOf(anchor), path)));
      }
    }
    return new Dependencies(places.stream().distinct().toList());
  }

  /** Returns the absolute paths, resolved against the present location of the job's inputs. */
  public List<Path> paths(Anchors anchors) {
    return places.stream()
        .filter(place -> place.anchor() < anchors.inputs().size())
        .map(
            place ->
                anchors.folderOf(place.anchor()).resolve(Remote.pathOf(place.way())).normalize())
        .toList();
  }

  /**
   * Returns a fingerprint of these paths: the content of each file, the listing of each folder, and
   * which paths do not exist.
   */
  public String digest(Anchors anchors, Function<Path, String> checksum) {
    return ResultCache.key(
        places,
        anchors.inputs().stream().map(input -> String.valueOf(input.getFileName())).toList(),
        paths(anchors).stream()
            .map(path -> Files.isRegularFile(path) ? List.of(checksum.apply(path)) : listing(path))
            .toList());
  }

  private static List<String> listing(Path folder) {
    File[] entries = folder.toFile().listFiles(entry -> !entry.getName().startsWith("."));
    return entries == null
        ? List.of()
        : Arrays.stream(entries).map(File::getName).sorted().toList();
  }
}
