package org.congruo.io.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds which of a list of files and folders own a given path. A file owns itself and its sidecars:
 * for example, a.tif owns a.prj and a.tif.aux.xml. A folder owns its contents.
 */
public final class FileFamilies {
  private final Map<Path, List<Integer>> byPath = new HashMap<>();
  private final Map<Path, List<Integer>> byStem = new HashMap<>();

  public FileFamilies(List<Path> heads) {
    for (int i = 0; i < heads.size(); i++) {
      Path head = heads.get(i).toAbsolutePath().normalize();
      byPath.computeIfAbsent(head, unused -> new ArrayList<>()).add(i);
      byStem
          .computeIfAbsent(head.resolveSibling(InputFiles.stem(head)), unused -> new ArrayList<>())
          .add(i);
    }
  }

  /** Returns the list indices of the files or folders that own a path, ascending. */
  public List<Integer> headsOf(Path member) {
    Path path = member.toAbsolutePath().normalize();
    String name = String.valueOf(path.getFileName());
    List<Integer> heads = new ArrayList<>();
    for (int dot = name.indexOf('.', 1); dot > 0; dot = name.indexOf('.', dot + 1)) {
      heads.addAll(byStem.getOrDefault(path.resolveSibling(name.substring(0, dot)), List.of()));
    }
    Stream.iterate(path, above -> above != null, Path::getParent)
        .forEach(above -> heads.addAll(byPath.getOrDefault(above, List.of())));
    return heads.stream().distinct().sorted().toList();
  }

  public boolean holds(Path member) {
    return !headsOf(member).isEmpty();
  }
}
