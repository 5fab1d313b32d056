package org.congruo.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.work.Workers;
import org.congruo.io.file.InputFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagedOutputTest {
  @TempDir Path folder;

  @Test
  void nothingAppearsWithoutACommit() {
    try (StagedOutput output = StagedOutput.ofResult(folder.resolve("a/b"), Results.KIND)) {
      output.writeText("x.txt", "new");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void commitReplacesItsOwnFilesAndLeavesOthers() throws IOException {
    write(Results.KIND, "old", "x.txt", "parts/1/gone.txt", "parts/2/gone.txt", "edited.txt");
    Files.writeString(folder.resolve("notes.txt"), "mine");
    Files.writeString(folder.resolve("parts/2/map.qgz"), "mine");
    Files.writeString(folder.resolve("edited.txt"), "odd");
    try (StagedOutput output = StagedOutput.ofResult(folder, Results.KIND)) {
      output.writeText("x.txt", "new");
      assertThat(folder.resolve("x.txt")).hasContent("old");
      output.commit();
    }

    assertThat(Results.in(folder))
        .containsEntry("x.txt", "new")
        .containsOnlyKeys("x.txt", "notes.txt", "parts/2/map.qgz", "edited.txt", Manifest.FILE);
    assertThat(folder.resolve("parts/1")).doesNotExist();
    assertThatThrownBy(() -> write(Results.KIND, "new", "edited.txt"))
        .hasMessageContaining("edited.txt is not from an earlier result");
  }

  @Test
  void aFileThatNoResultListsIsRefusedBeforeTheWork() throws IOException {
    Files.writeString(folder.resolve("report.html"), "mine");

    assertThatThrownBy(() -> StagedOutput.ofResult(folder, Results.KIND))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("report.html is not from an earlier result");
    assertThat(folder.toFile().list()).containsExactly("report.html");
  }

  @Test
  void theFilesOfAnotherJobStayAndStayListed() throws IOException {
    write(new Results("first"), "one", "a.csv", "report.html");
    write(new Results("second"), "two", "b.csv", "report.html");
    write(new Results("first"), "three", "a.csv", "report.html");

    assertThat(Results.in(folder)).containsEntry("a.csv", "three").containsEntry("b.csv", "two");
  }

  @Test
  void aManifestCannotNameAFileOutsideItsFolder() throws IOException {
    Path result = folder.resolve("result");
    Path mine = Files.writeString(folder.resolve("x.txt"), "old");
    try (StagedOutput output = StagedOutput.ofResult(result, Results.KIND)) {
      output.writeText("x.txt", "old");
      output.commit();
    }
    Path manifest = result.resolve(Manifest.FILE);
    Files.writeString(manifest, Files.readString(manifest).replace("x.txt", "../x.txt"));

    assertThatThrownBy(() -> StagedOutput.ofResult(result, Results.KIND))
        .hasMessageContaining(Manifest.FILE);
    assertThat(mine).hasContent("old");
  }

  /** The sample is frozen: every later release must read it. */
  @Test
  void aManifestOfFormatOneIsFollowed() throws IOException {
    try (InputStream frozen = getClass().getResourceAsStream("manifest-format-1.json")) {
      Files.copy(frozen, folder.resolve(Manifest.FILE));
    }
    Files.writeString(folder.resolve("report.html"), "old");
    Files.writeString(folder.resolve("series.csv"), "123456789");

    write(Results.KIND, "new", "report.html");

    assertThat(Results.in(folder)).containsOnlyKeys("report.html", Manifest.FILE);
  }

  @Test
  void whatAGisKeptOfTheOldFileGoesWithIt() throws IOException {
    write(Results.KIND, "old", "a.tif", "b.tif", "c.gpkg");
    Files.writeString(folder.resolve("a.tif.aux.xml"), "<PAMDataset>\n</PAMDataset>");
    Files.writeString(folder.resolve("b.tif.aux.xml"), "my own notes");
    Files.write(folder.resolve("c.gpkg-wal"), new byte[] {0x37, 0x7f, 0x06, (byte) 0x82, 0});

    write(Results.KIND, "new", "a.tif", "b.tif", "c.gpkg");

    assertThat(Results.in(folder))
        .containsOnlyKeys("a.tif", "b.tif", "b.tif.aux.xml", "c.gpkg", Manifest.FILE);
  }

  @Test
  void anInputIsNeverReplacedUnderAnyName() throws IOException {
    Path input = Files.writeString(folder.resolve("scan.csv"), "1 2 3");
    Path link = Files.createSymbolicLink(folder.resolve("here"), folder);
    for (Path out : List.of(input, link.resolve("scan.csv"))) {
      try (StagedOutput output = StagedOutput.ofFile(out)) {
        output.writeText(out, "");
        // Read the input only after the output was staged, and on a worker thread.
        new Workers(2).map(64, i -> i == 63 ? InputFiles.head(input, 1) : null, "", Progress.NONE);
        assertThatThrownBy(output::commit)
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining("is an input");
      }
    }
    assertThat(input).hasContent("1 2 3");
  }

  @Test
  void aNamedFileIsReplacedButNotAStrangerBesideIt() throws IOException {
    Path table = Files.writeString(folder.resolve("track.csv"), "old");
    Files.writeString(folder.resolve("track.gpkg"), "mine");
    try (StagedOutput output = StagedOutput.ofFile(table)) {
      output.writeText(table, "new");
      assertThatThrownBy(() -> output.writeText("track.gpkg", "new"))
          .hasMessageContaining("track.gpkg is not from an earlier result");
      output.commit();
    }
    assertThat(Results.in(folder)).isEqualTo(Map.of("track.csv", "new", "track.gpkg", "mine"));
  }

  private void write(ResultKind kind, String text, String... names) {
    try (StagedOutput output = StagedOutput.ofResult(folder, kind)) {
      Stream.of(names).forEach(name -> output.writeText(name, text));
      output.commit();
    }
  }
}
