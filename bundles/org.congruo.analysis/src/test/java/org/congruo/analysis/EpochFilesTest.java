package org.congruo.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EpochFilesTest {
  @TempDir Path folder;

  @Test
  void epochsWithOneFileNameGetAsManyFoldersAsTellThemApart() throws IOException {
    List<Path> files =
        Stream.of("2024/lidar/scan.laz", "2025/lidar/scan.laz", "drone/scan.laz", "drone/other.laz")
            .map(folder::resolve)
            .toList();
    for (Path file : files) {
      Files.createDirectories(file.getParent());
      Files.createFile(file);
    }
    assertThat(EpochFiles.of(files))
        .extracting(epoch -> epoch.name().replace(File.separatorChar, '/'))
        .containsExactly(
            "2024/lidar/scan.laz", "2025/lidar/scan.laz", "drone/scan.laz", "other.laz");
  }
}
