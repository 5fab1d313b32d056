package org.congruo.analysis.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.congruo.analysis.job.CompareKind;
import org.congruo.analysis.job.JobOutcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobMemoryTest {
  @TempDir Path folder;

  private KeptSite site;

  @BeforeEach
  void keep() throws IOException {
    site = KeptSite.in(folder, folder.resolve("scans/b.xyz"));
    site.keep(true, folder.resolve("scans/a.prj"));
  }

  @ParameterizedTest
  @CsvSource({
    "notes.txt, true, true",
    "scans/b.xyz, false, false",
    "scans/a.prj, false, false",
    "results/change/summary.json, false, false",
    "results/change/layer.gpkg, true, false"
  })
  void writtenFileSpoilsWhatDependsOnIt(String name, boolean current, boolean reusable)
      throws IOException {
    KeptSite.write(folder.resolve(name), "other content");

    assertThat(site.isCurrent()).isEqualTo(current);
    assertThat(site.isReusable()).isEqualTo(reusable);
  }

  @Test
  void inputWrittenAgainWithTheSameContentSpoilsNothing() throws IOException {
    Files.setLastModifiedTime(
        KeptSite.write(folder.resolve("scans/b.xyz"), "b"), FileTime.fromMillis(0));

    assertThat(site.isReusable()).isTrue();
  }

  @Test
  void otherOptionMakesItOutOfDateButStillReadable() {
    ProjectJob job = site.project().jobs().get(0);
    KeptSite edited =
        new KeptSite(
            site.project().with(job.with(job.answers().with(CompareKind.CELL, List.of("2")))));

    assertThat(edited.isCurrent()).isFalse();
    assertThat(edited.isReusable()).isFalse();
    assertThat(edited.memory().outcome().map(JobOutcome::answer)).contains("answer");
  }

  @Test
  void jobThatAlwaysRunsIsCurrentButNotReused() {
    site.keep(false, folder.resolve("scans/a.prj"));

    assertThat(site.isCurrent()).isTrue();
    assertThat(site.isReusable()).isFalse();
  }
}
