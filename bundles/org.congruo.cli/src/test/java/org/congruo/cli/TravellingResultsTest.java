package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.JobKind;
import org.congruo.analysis.project.Imports;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.project.ProjectFile;
import org.congruo.analysis.project.ProjectJob;
import org.congruo.analysis.project.ProjectRun;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.io.file.Scratch;
import org.congruo.io.output.StagedOutput;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TravellingResultsTest {
  @TempDir Path folder;
  private Path site;
  private Path before;
  private Path after;
  private Path stable;

  @BeforeEach
  void survey() throws IOException {
    site = Files.createDirectory(folder.resolve("authors-own"));
    Hills hills = new Hills(Files.createDirectory(site.resolve("scans")));
    before = hills.survey("a.las", UnaryOperator.identity());
    after = hills.survey("b.las", place -> place.plus(new Vector3(0, 0, 0.1)));
    JsonNode info = Run.json("info", before);
    double x = info.at("/min/0").asDouble();
    double y = info.at("/min/1").asDouble();
    stable =
        Files.writeString(
            site.resolve("scans/still.geojson"),
            String.format(
                Locale.ROOT,
                "{\"type\": \"Polygon\", \"coordinates\": [[[%1$f, %2$f], [%3$f, %2$f], [%3$f, %4$f], [%1$f, %4$f], [%1$f, %2$f]]]}",
                x,
                y,
                info.at("/max/0").asDouble(),
                info.at("/max/1").asDouble()));
  }

  @Test
  void aResultFromBeforeTheFirstSaveWorksAfterAMove() throws IOException {
    JobKind compare = JobKind.named("compare").orElseThrow();
    Answers answers = Answers.NONE;
    for (Map.Entry<String, Path> given :
        Map.of("reference", before, "later", after, "stable", stable).entrySet()) {
      answers =
          answers.with(
              compare.parameter(given.getKey()).orElseThrow(),
              List.of(given.getValue().toString()));
    }
    Project untitled =
        Project.empty(folder.resolve("home/Congruo/Untitled/Untitled.congruo"))
            .with(new ProjectJob("hills", compare, answers));
    new ProjectRun(untitled).run(Progress.NONE);

    Imports.saveAs(untitled, site.resolve("site.congruo"), Progress.NONE);
    Scratch.remove(folder.resolve("home"));
    Path moved = Files.move(site, Files.createDirectory(folder.resolve("client")).resolve("job"));

    Project project = ProjectFile.read(moved.resolve("site.congruo"));
    assertThat(new ProjectRun(project).stateOf(project.jobs().get(0), Progress.NONE))
        .isEqualTo(ProjectRun.State.CURRENT);
    Path result = moved.resolve("results/hills");
    Run.json("export", result, "--out", moved.resolve("b-result.las"));
    assertThat(Run.json("info", moved.resolve("b-result.las")).get("points"))
        .isEqualTo(Run.json("info", moved.resolve("scans/b.las")).get("points"));
    Run.json("export", result, "--out", moved.resolve("map.pdf"));
    try (PDDocument pdf = Loader.loadPDF(moved.resolve("map.pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(pdf)).contains("Taken to stand still");
    }
    Run.of("export", result, "--out", moved.resolve("scans/a.las")).assertRefused("is an input");
  }

  @ParameterizedTest
  @ValueSource(strings = {"compare", "volume", "displacement"})
  void aReportNamesItsInputsWithoutTheirFolders(String command) throws IOException {
    Path result = folder.resolve("result");
    String option = command.equals("displacement") ? "--stable" : "--area";
    Run.json(command, before, after, option, stable, "--out", result);

    assertThat(result.resolve("report.html"))
        .content()
        .contains("a.las", "b.las", "still.geojson")
        .doesNotContain("authors-own");
  }

  @Test
  void aResultOfAReleaseWithoutManifestsIsReplacedButNotWhatLiesBesideIt() throws IOException {
    Path result = Files.createDirectory(folder.resolve("result"));
    for (File file : FrozenLayersTest.sample("volumes-format-1").toFile().listFiles()) {
      Files.copy(file.toPath(), result.resolve(file.getName()));
    }
    Path mine = Files.writeString(result.resolve("differences-2.tif"), "mine");

    Run.json("volume", before, after, "--out", result);

    assertThat(result.resolve("volumes.csv")).content().contains("b.las");
    assertThat(mine).hasContent("mine");
  }

  @Test
  void aLayerWithoutItsSummaryStillProtectsItsScans() throws IOException {
    Run.json("compare", before, after, "--out", folder.resolve("result"));
    Path alone = Files.copy(folder.resolve("result/deformation.gpkg"), site.resolve("site.gpkg"));
    Files.writeString(before, "mine");

    Run.of("export", alone, "--out", before).assertRefused("is an input");
    assertThat(before).hasContent("mine");
  }

  @Test
  void aJobDoesNotReplaceAnEpochOfItsProject() throws IOException {
    Path mine = Files.writeString(site.resolve("c.csv"), "x,y,z\n1,2,3\n");
    Run.json("compare", before, after, "--out", site.resolve("result"));
    Path project =
        Files.writeString(
            site.resolve("p.congruo"),
            """
            {"format": 1, "epochs": [{"name": "c", "files": ["c.csv"]}],
             "jobs": [{"command": "export", "options": {"result": "result", "out": "c.csv"}}]}""");

    Run.of("run", project).assertRefused("c.csv is an input");
    assertThat(mine).hasContent("x,y,z\n1,2,3\n");
  }

  @Test
  void polygonsWithAWriteAheadLogAreReadAndLeftAsTheyAre() throws Exception {
    Path area = site.resolve("area.gpkg");
    Tools.run("ogr2ogr", "-a_srs", "EPSG:25832", area.toString(), stable.toString());
    Tools.run("ogrinfo", area.toString(), "-sql", "PRAGMA journal_mode=WAL");

    JsonNode first = Run.json("volume", before, after, "--area", area, "--out", site.resolve("v"));
    assertThat(site).isDirectoryNotContaining("glob:**-wal");
    Files.createFile(site.resolve("area.gpkg-wal"));
    assertThat(
            Run.json("volume", before, after, "--area", area, "--out", site.resolve("v"))
                .get("answer"))
        .isEqualTo(first.get("answer"));
  }

  @Test
  void aFileUnderADefaultNameIsReplacedOnlyIfItIsOurs() throws IOException {
    Path mine = Files.writeString(folder.resolve("map.png"), "mine");
    assertThatThrownBy(() -> StagedOutput.requireOursOrAbsent(mine))
        .hasMessageContaining("is not from an earlier result");

    Path result = folder.resolve("result");
    Run.json("volume", before, after, "--out", result);
    assertThatNoException()
        .isThrownBy(
            () -> {
              StagedOutput.requireOursOrAbsent(result.resolve("map.png"));
              StagedOutput.requireOursOrAbsent(
                  FrozenLayersTest.sample("volumes-format-1").resolve("map.png"));
            });
  }
}
