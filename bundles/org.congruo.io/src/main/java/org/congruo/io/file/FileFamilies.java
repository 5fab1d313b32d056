package org.congruo.io.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds to which of some files or folders a path belongs. A file's family lies beside it under its
 * stem, as a.prj and a.tif.aux.xml do for a.tif. A folder's family is all within it.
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

  /** Returns the places of the heads in their list, rising. */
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
