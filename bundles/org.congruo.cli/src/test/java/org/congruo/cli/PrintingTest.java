package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.session.MapFiles;
import org.congruo.core.Notice;
import org.congruo.core.deformation.Region;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintingTest {
  @TempDir static Path folder;
  private static Path before;
  private static Path after;

  @BeforeAll
  static void compareTwoSurveys() throws IOException {
    Hills hills = new Hills(folder);
    before = hills.survey("hill 2021.las", UnaryOperator.identity());
    after = hills.survey("hill 2023.las", Hills::withPit, UnaryOperator.identity());
    Run.json(
        "compare",
        before,
        after,
        "--dates",
        "2021-04-01,2023-05-02",
        "--out",
        folder.resolve("compare"));
  }

  @Test
  void aPdfHasItsTitleBlockItsPaperAndATrueScale() throws IOException {
    Path file = folder.resolve("map.pdf");

    Run.json(
        "export",
        folder.resolve("compare"),
        "--out",
        file,
        "--title",
        "Склон (north)",
        "--site",
        "Łódź",
        "--author",
        "Survey & Co",
        "--paper",
        "a3",
        "--scale",
        "1:200");

    try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
      assertThat(new PDFTextStripper().getText(pdf))
          .contains(
              "Склон (north)",
              "Łódź",
              "Survey & Co",
              "2021-04-01 and 2023-05-02",
              "1:200 on A3",
              "red is down");
      assertThat(pdf.getPage(0).getMediaBox().getWidth())
          .isCloseTo(420 * 72 / 25.4f, within(0.01f));

      // At 1:200, the 40 m of ground are 200 mm wide on paper. 50.8 dpi are 2 pixels per mm.
      BufferedImage page =
          new PDFRenderer(pdf).renderImageWithDPI(pdf.getNumberOfPages() - 1, 50.8f);
      assertThat(
              IntStream.range(0, 3 * page.getWidth() / 4)
                  .filter(
                      x ->
                          IntStream.range(0, 40)
                                  .allMatch(
                                      y -> isShadedGrey(page.getRGB(x, page.getHeight() / 4 + y)))
                              && isShadedGrey(page.getRGB(x + 2, page.getHeight() / 4)))
                  .summaryStatistics())
          .satisfies(grey -> assertThat(grey.getMax() - grey.getMin()).isCloseTo(400, within(6)));
    }
  }

  private static boolean isShadedGrey(int rgb) {
    return (rgb & 255) < 248 && (rgb & 255) == (rgb >> 16 & 255);
  }

  @Test
  void aReportRemembersItsLogoPaperExtentAndNotes(@TempDir Path own) throws IOException {
    Path result = own.resolve("result");
    Run.json("compare", before, after, "--out", result);
    Path logo = own.resolve("logo.png");
    ImageIO.write(new BufferedImage(123, 45, BufferedImage.TYPE_INT_RGB), "png", logo.toFile());
    textOf(
        result,
        "--logo",
        logo.toString(),
        "--orientation",
        "portrait",
        "--extent",
        "10,10,30,30",
        "--notes",
        "Dug <by> hand");

    assertThat(textOf(result))
        .containsSubsequence(
            "of the tested surface moved",
            "Volume",
            "Level of detection",
            "Regions",
            "down (loss)",
            "Dug <by> hand",
            "1:125 on A4");
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("printed.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getHeight())
          .isCloseTo(297 * 72 / 25.4f, within(0.01f));
    }
    assertThat(Files.readString(folder.resolve("printed.pdf"), StandardCharsets.ISO_8859_1))
        .contains("/Width 123");
    assertThat(textOf(result, "--notes", "none", "--extent", "none"))
        .doesNotContain("Dug", "1:125");
    assertThat(
            Run.of("export", result, "--out", own.resolve("far.pdf"), "--extent", "500,500,600,600")
                .err())
        .contains("--extent holds none of the result");
    try (InputStream frozen =
        Objects.requireNonNull(getClass().getResourceAsStream("print-format-1.json"))) {
      Files.copy(frozen, result.resolve("print.json"), StandardCopyOption.REPLACE_EXISTING);
    }
    assertThat(textOf(result)).contains("Surveyed at low tide.");
  }

  @ParameterizedTest
  @CsvSource({"volume, cut is down", "displacement, times enlarged"})
  void volumesAndVectorsArePrintedOverABackdrop(String command, String words) throws IOException {
    Run.json(command, before, after, "--out", folder.resolve(command));

    assertThat(textOf(folder.resolve(command), "--backdrop", before.toString()))
        .contains(words, "hill 2021 Height")
        .containsPattern("1:(250|300|400) on A4");
  }

  @Test
  void anyEpochOfAVolumeIsPrintedWithItsOwnFigures() throws IOException {
    Path result = folder.resolve("series");
    Run.json(
        "volume",
        before,
        after,
        before,
        "--dates",
        "2021-04-01,2023-05-02,2024-06-03",
        "--out",
        result);
    // The pit is a cone of 67 m³.
    assertThat(textOf(result, "--epoch", "1"))
        .containsPattern("net loss of 6[678]")
        .contains("2021-04-01 and 2023-05-02", "Not significant");
    assertThat(textOf(result))
        .doesNotContainPattern("net loss of 6")
        .contains("2021-04-01 and 2024-06-03");
  }

  @Test
  void theMapsOfFormat1ArePrinted(@TempDir Path result) throws IOException {
    try (InputStream frozen =
        Objects.requireNonNull(getClass().getResourceAsStream("maps-format-1.json.gz"))) {
      Files.copy(frozen, result.resolve("maps.json.gz"));
    }
    Files.createFile(result.resolve("volumes.gpkg"));
    assertThat(textOf(result)).contains("Elevation looking", "Fill is towards the viewer");
  }

  @Test
  void stableGroundAndSeriousWarningsArePrinted() throws IOException {
    Path stable =
        Files.writeString(
            folder.resolve("still.geojson"),
"""
{"type": "Polygon", "coordinates": [[[0, 0], [40, 0], [40, 10], [0, 10], [0, 0]]]}""");
    Path result = folder.resolve("backwards");
    Run.json("compare", after, before, "--stable", stable, "--out", result);
    assertThat(textOf(result))
        .contains("Taken to stand still", "is the newer")
        .doesNotContain("--");
    assertThat(StoredResult.open(result).notices().get(0).rank()).isEqualTo(Notice.Rank.SERIOUS);
  }

  private static String textOf(Path result, String... options) throws IOException {
    Path file = folder.resolve("printed.pdf");
    Run.json(
        Stream.concat(Stream.of("export", result, "--out", file), Stream.of(options)).toArray());
    try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
      return new PDFTextStripper().getText(pdf).replaceAll("\\s+", " ");
    }
  }

  @Test
  void aRegionEndsWhereTheAreaOfInterestDoes() throws IOException {
    Path half =
        Files.writeString(
            folder.resolve("half.geojson"),
"""
{"type": "Polygon", "coordinates": [[[0, 0], [20, 0], [20, 40], [0, 40], [0, 0]]]}""");
    Path result = folder.resolve("half");
    assertThat(
            Run.json("compare", before, after, "--area", half, "--cell", 2, "--out", result)
                .get("answer")
                .asText())
        .contains("area of interest");
    Region pit = StoredResult.open(result).campaign().regionsOf(1).get(0);
    assertThat(pit.volume().value()).isCloseTo(-Math.PI * 64 / 6, withinPercentage(3));
    assertThat(textOf(result, "--title", "Pit", "--remark", "Draft"))
        .contains("of the area of interest", "hill 2021.las", "Draft");
  }

  @Test
  void aVolumeLeavesTheFolderOfAComparisonAlone() {
    assertThat(Run.of("volume", before, after, "--out", folder.resolve("compare")).err())
        .contains("another kind of job");
  }

  @Test
  void theReportOpensWithTheAnswerAPictureAndTheTotals() throws IOException {
    assertThat(
            Files.readString(folder.resolve("compare/report.html")).replaceAll("base64,[^\"]*", ""))
        .containsSubsequence(
            "was tested</h1>",
            "Level of detection",
            "<img",
            "down (loss)",
            "Technical details",
            "Noise model")
        .doesNotContain(" --", "+/-", " m3");
  }

  @Test
  void theReportHandsOverItsChartsAsData() {
    assertThat(MapFiles.figuresOf(folder.resolve("compare/report.html")))
        .anySatisfy(
            figure -> {
              assertThat(figure.caption()).startsWith("The distances of the tested patches");
              assertThat(figure.drawing().at(1500, 300, 1).getWidth()).isEqualTo(1500);
            });
  }

  @Test
  void theTerminalIsBriefAndWarnsOfAReferenceThatIsTheNewer() {
    Run run = Run.of("compare", after, before, "--out", folder.resolve("reversed"));

    assertThat(run.err()).contains("hill 2023.las is the newer");
    assertThat(run.out()).doesNotContain("Noise model").contains("--verbose");
    assertThat(Run.of("compare", before, after, "--verbose", "--out", folder.resolve("reversed")))
        .satisfies(
            verbose -> assertThat(verbose.out()).contains("Noise model"),
            verbose -> assertThat(verbose.err()).doesNotContain("newer"));
  }
}
