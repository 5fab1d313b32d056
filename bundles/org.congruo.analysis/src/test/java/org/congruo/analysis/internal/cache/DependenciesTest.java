package org.congruo.analysis.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.io.file.InputFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DependenciesTest {
  @TempDir Path root;

  private Path write(String name, String content) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content);
  }

  private Dependencies.Anchors anchors(String base, String... inputs) {
    return new Dependencies.Anchors(
        Stream.of(inputs).map(root::resolve).toList(), root.resolve(base));
  }

  private static String digest(Dependencies read, Dependencies.Anchors anchors) {
    return read.digest(anchors, file -> InputFiles.checksum(file, Progress.NONE));
  }

  @Test
  void sidecarFollowsItsInputAndOtherFilesFollowTheBase() throws IOException {
    Dependencies read =
        Dependencies.of(
            List.of(
                write("data/a.xyz", "a"), write("data/a.prj", "p"), write("site/grids/g.tif", "g")),
            anchors("site", "data/a.xyz"));
    String before = digest(read, anchors("site", "data/a.xyz"));
    Files.move(root.resolve("data"), root.resolve("archive"));
    Files.move(root.resolve("site"), root.resolve("copy"));
    Dependencies.Anchors moved = anchors("copy", "archive/a.xyz");

    assertThat(read.paths(moved))
        .containsExactlyInAnyOrder(
            root.resolve("archive/a.xyz"),
            root.resolve("archive/a.prj"),
            root.resolve("copy/grids/g.tif"));
    assertThat(digest(read, moved)).isEqualTo(before);
  }

  @Test
  void digestChangesWithContentAndWhenASoughtFileAppears() throws IOException {
    Dependencies.Anchors anchors = anchors("", "a.xyz");
    Dependencies read =
        Dependencies.of(List.of(write("a.xyz", "a"), root.resolve("a.prj")), anchors);
    List<String> digests = new ArrayList<>(List.of(digest(read, anchors)));
    write("a.xyz", "b");
    digests.add(digest(read, anchors));
    write("a.prj", "");
    digests.add(digest(read, anchors));
    write("unrelated.txt", "");

    assertThat(digests).doesNotHaveDuplicates().endsWith(digest(read, anchors));
  }

  @Test
  void newTileInAFolderCountsAndAHiddenFileDoesNot() throws IOException {
    Dependencies.Anchors anchors = anchors("", "tiles");
    Dependencies read = Dependencies.of(List.of(write("tiles/a.xyz", "a")), anchors);
    String before = digest(read, anchors);

    write("tiles/.DS_Store", "");
    assertThat(digest(read, anchors)).isEqualTo(before);
    write("tiles/b.xyz", "b");
    assertThat(digest(read, anchors)).isNotEqualTo(before);
  }

  @Test
  void swappedInputsHaveAnotherDigest() throws IOException {
    Dependencies.Anchors anchors = anchors("", "a.xyz", "b.xyz");
    Dependencies read = Dependencies.of(List.of(write("a.xyz", "a"), write("b.xyz", "b")), anchors);

    assertThat(digest(read, anchors("", "b.xyz", "a.xyz"))).isNotEqualTo(digest(read, anchors));
  }
}
