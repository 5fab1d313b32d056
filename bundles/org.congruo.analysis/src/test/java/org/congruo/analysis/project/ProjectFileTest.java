package org.congruo.analysis.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Random;
import org.congruo.core.BadInputException;
import org.congruo.testkit.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectFileTest {
  @TempDir Path folder;

  @Test
  void damagedProjectOpensOrIsRefusedByName() throws Exception {
    byte[] whole =
        Files.readAllBytes(Path.of(getClass().getResource("project-format-1.congruo").toURI()));
    Random random = new Random(1);
    for (int trial = 0; trial < 400; trial++) {
      Path file = Files.write(folder.resolve("dam.congruo"), Damage.of(whole, random));
      Throwable thrown = catchThrowable(() -> ProjectFile.read(file));
      if (thrown != null) {
        assertThat(thrown)
            .as("trial " + trial)
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining("dam.congruo");
      }
    }
  }

  /** The sample is frozen: every later release must open it. */
  @Test
  void projectOfFormatOneOpensAndIsSavedWithoutLoss() throws IOException {
    Path file = folder.resolve("dam.congruo");
    try (InputStream sample = getClass().getResourceAsStream("project-format-1.congruo")) {
      Files.copy(sample, file);
    }
    Project project = ProjectFile.read(file);
    ProjectJob job = project.jobs().get(0);
    assertThat(
            String.join(" ", job.kind().arguments(project.resolve(job)))
                .replace(folder + File.separator, "")
                .replace(File.separatorChar, '/'))
        .isEqualTo(
            "compare scans/spring.laz scans/a.laz,scans/b.laz --dates 2024-03-01,2024-09-15T14:30 --classes 2,6 --cell 0.25 --stable auto --out results/crest"
                + " --area site.gpkg#crest --white-noise-map --station 10,20,1.5 --station 10,20,1.5/30,20,1.6 --sensor sensors/zf.json --names spring,autumn");
    assertThat(project.items())
        .extracting(Item::kind)
        .containsAll(EnumSet.complementOf(EnumSet.of(Item.Kind.RAW_SCAN)));
    ProjectFile.write(project);
    assertThat(ProjectFile.read(file)).isEqualTo(project);
    assertThat(file).content().doesNotContain(folder.toString());
  }
}
