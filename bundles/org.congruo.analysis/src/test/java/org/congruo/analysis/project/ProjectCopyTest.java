package org.congruo.analysis.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectCopyTest {
  @TempDir Path root;

  private KeptSite site;

  @BeforeEach
  void keep() throws IOException {
    site = KeptSite.in(root.resolve("old"), root.resolve("outside/b.xyz"));
    site.keep(true, KeptSite.write(root.resolve("old/grids/geoid.tif"), "grid"));
  }

  private KeptSite copyTo(String folder) {
    return new KeptSite(
        new ProjectCopy(site.project(), root.resolve(folder).resolve("copy.congruo"))
            .write(Progress.NONE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"new/deeper", "old/nested"})
  void ownFilesTravelAndTheResultStaysReusable(String folder) throws IOException {
    KeptSite.write(root.resolve("old/scans/a.prj"), "system");
    KeptSite.write(root.resolve("old/scans/another.xyz"), "unrelated");
    KeptSite copy = copyTo(folder);

    assertThat(copy.project().items())
        .flatExtracting(Item::files)
        .containsExactly(root.resolve(folder + "/scans/a.xyz"), root.resolve("outside/b.xyz"));
    assertThat(root.resolve(folder + "/scans").toFile().list())
        .containsExactlyInAnyOrder("a.xyz", "a.prj");
    assertThat(root.resolve(folder + "/grids/geoid.tif")).hasContent("grid");
    assertThat(copy.isReusable()).isTrue();
  }

  @Test
  void resultThatWasOutOfDateStaysSo() throws IOException {
    KeptSite.write(root.resolve("old/scans/a.xyz"), "other content");

    assertThat(copyTo("new").isCurrent()).isFalse();
  }

  @Test
  void summaryStillLeadsToItsInputs() throws IOException {
    KeptSite.write(
        root.resolve("old/results/change/summary.json"),
        "[{\"relativeFile\": \"../../scans/a.xyz\"}, {\"relativeFile\": \"../../../outside/b.xyz\"}]");
    copyTo("new/deeper");

    assertThat(root.resolve("new/deeper/results/change/summary.json"))
        .content()
        .contains("\"../../scans/a.xyz\"", "\"../../../../outside/b.xyz\"");
  }

  @ParameterizedTest
  @CsvSource({"other.congruo, other.congruo", "results/mine.txt, results", "scans/a.xyz, a.xyz"})
  void occupiedFolderIsRefusedAndLeftAlone(String name, String named) throws IOException {
    Path mine = KeptSite.write(root.resolve("new").resolve(name), "mine");

    assertRefused(() -> copyTo("new"), named);
    try (Stream<Path> files = Files.walk(root.resolve("new"))) {
      assertThat(files.filter(Files::isRegularFile)).containsExactly(mine);
    }
    assertThat(mine).hasContent("mine");
  }
}
