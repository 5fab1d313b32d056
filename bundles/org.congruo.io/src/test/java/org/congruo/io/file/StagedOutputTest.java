package org.congruo.io.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.congruo.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagedOutputTest {
  @TempDir Path folder;

  @Test
  void nothingAppearsWithoutACommit() {
    try (StagedOutput output = new StagedOutput(folder.resolve("a/b"), List.of())) {
      output.writeText("x.txt", "new");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void commitReplacesItsOwnFilesAndLeavesOthers() throws IOException {
    Files.writeString(folder.resolve("x.txt"), "old");
    Files.writeString(folder.resolve("notes.txt"), "mine");
    try (StagedOutput output = new StagedOutput(folder, List.of())) {
      output.writeText("x.txt", "new");
      assertThat(folder.resolve("x.txt")).hasContent("old");
      output.commit();
    }
    assertThat(folder.resolve("x.txt")).hasContent("new");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("x.txt", "notes.txt");
  }

  @Test
  void anInputIsNeverReplaced() throws IOException {
    Path input = Files.writeString(folder.resolve("patches.csv"), "1 2 3");
    try (StagedOutput output = new StagedOutput(folder, List.of(input))) {
      assertThatThrownBy(() -> output.writeText("patches.csv", ""))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("is an input");
    }
  }
}
