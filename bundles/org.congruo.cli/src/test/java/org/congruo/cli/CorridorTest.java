package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.corridor.Centreline;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests results by chainage, on a curved dyke and on a street. The dyke's crest sank by 30 mm
 * between chainages 540 and 560.
 */
class CorridorTest {
  private static final double BEND = 80;
  private static final double LENGTH = 160;

  @TempDir static Path folder;
  private static Path result;

  @BeforeAll
  static void compareTheDyke() throws IOException {
    result = folder.resolve("dyke");
    Run.json(
        "compare",
        dyke("a.las", 0),
        dyke("b.las", 0.03),
        "--cell",
        1,
        "--axis",
        axis(),
        "--chainage-start",
        500,
        "--out",
        result);
  }

  @Test
  void patchesAndRegionsHaveChainageAndOffset() throws IOException {
    assertThat(rows(result.resolve("patches.csv")))
        .hasSizeGreaterThan(2000)
        .allSatisfy(
            row -> {
              double x = row.applyAsDouble("x") - Surfaces.EAST;
              double y = BEND - (row.applyAsDouble("y") - Surfaces.NORTH);
              assertThat(row.applyAsDouble("chainage"))
                  .isCloseTo(500 + BEND * Math.atan2(x, y), within(0.1));
              assertThat(row.applyAsDouble("offset"))
                  .isCloseTo(Math.hypot(x, y) - BEND, within(0.02));
            });
    ToDoubleFunction<String> region = rows(result.resolve("regions.csv")).get(0);
    // The crest sank from chainage 540 to 560. The region may extend up to 3.5 m further, because
    // it includes a fringe of patches that are not significant.
    assertThat(region.applyAsDouble("chainage_from")).isBetween(537.5, 540.0);
    assertThat(region.applyAsDouble("chainage_to")).isBetween(560.0, 563.6);
    assertThat(result.resolve("rings.csv")).doesNotExist();
    assertThat(StoredResult.open(result).layer().corridor().start()).isEqualTo(500);
  }

  @Test
  void theLongProfileCoversTheTruth() throws IOException {
    List<ToDoubleFunction<String>> stretches = rows(result.resolve("chainage.csv"));
    assertThat(stretches).hasSize(80);
    assertThat(
            stretches.stream()
                .filter(
                    row -> {
                      double truth = Math.abs(row.applyAsDouble("chainage") - 550) < 10 ? -0.03 : 0;
                      return Math.abs(row.applyAsDouble("distance") - truth)
                              < 1.96 * row.applyAsDouble("sigma")
                          && row.applyAsDouble("sigma") < 0.002;
                    }))
        .hasSizeGreaterThan(73);
  }

  @Test
  void crossSectionsComeAtAnyInterval() throws IOException {
    Path table = folder.resolve("sections.csv");
    Run.json("export", result, "--interval", 50, "--out", table);
    List<ToDoubleFunction<String>> rows = rows(table);
    assertThat(rows.stream().map(row -> row.applyAsDouble("chainage")))
        .containsOnly(500.0, 550.0, 600.0, 650.0);
    assertThat(
            rows.stream()
                .filter(
                    row ->
                        row.applyAsDouble("chainage") == 550
                            && Math.abs(row.applyAsDouble("offset")) < 1.5))
        .hasSizeGreaterThan(2)
        .allSatisfy(
            row -> assertThat(row.applyAsDouble("distance")).isCloseTo(-0.03, within(0.004)));
    Run.json("export", result, "--interval", 50, "--out", folder.resolve("sections.dxf"));
    assertThat(folder.resolve("sections.dxf")).content().contains("Chainage 550 m");
    Run.of("export", result, "--interval", 5000, "--out", table)
        .assertRefused("--interval", "500.0 to 660.0");
  }

  @Test
  void stripSheetsCoverTheLineWithoutAGap() throws IOException {
    Path file = folder.resolve("dyke.pdf");
    Run.json("export", result, "--scale", 250, "--interval", 50, "--out", file);
    try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
      String text = new PDFTextStripper().getText(pdf);
      List<Double> ends =
          Pattern.compile("Chainage (\\S+) to (\\S+) m")
              .matcher(text)
              .results()
              .flatMap(sheet -> Stream.of(sheet.group(1), sheet.group(2)))
              .map(Double::valueOf)
              .toList();
      assertThat(ends).hasSizeBetween(8, 10).startsWith(500.0).endsWith(660.0).isSorted();
      assertThat(ends.stream().distinct()).hasSize(ends.size() / 2 + 1);
      assertThat(text).contains("1:250", "By chainage", "Cross-section at 550 m");
    }
  }

  @Test
  void aStreetBetweenFrontsIsNoTunnel() throws IOException {
    Random random = new Random(3);
    List<Path> epochs = new ArrayList<>();
    for (String name : List.of("c.las", "d.las")) {
      epochs.add(
          new Surfaces(folder)
              .points(
                  name,
                  Stream.generate(
                          () -> {
                            double around = 36 * random.nextDouble() - 18;
                            return place(
                                60 * random.nextDouble(),
                                Math.max(-6, Math.min(6, around)) + 0.002 * random.nextGaussian(),
                                Math.max(0, Math.abs(around) - 6) + 0.002 * random.nextGaussian());
                          })
                      .limit(60_000)));
    }
    Path drive =
        Files.write(
            folder.resolve("drive.csv"),
            Stream.concat(
                    Stream.of("time,x,y,z"),
                    IntStream.range(0, 120)
                        .mapToObj(
                            time ->
                                time
                                    + ","
                                    + line(
                                        place(
                                            time < 60 ? time : 119 - time, time < 60 ? 1 : -1, 2))))
                .toList());
    for (Object axis : List.of("auto", drive)) {
      Path out = folder.resolve("street");
      JsonNode summary =
          Run.json("compare", epochs.get(0), epochs.get(1), "--axis", axis, "--out", out);
      assertThat(out.resolve("rings.csv")).doesNotExist();
      assertThat(Files.exists(out.resolve("chainage.csv"))).isEqualTo(axis.equals(drive));
      assertThat(summary.get("tested").asInt()).isGreaterThan(500);
    }
    assertThat(
            new Centreline(StoredResult.open(folder.resolve("street")).layer().corridor())
                .span()
                .to())
        .isBetween(58.0, 63.0);
    Run.of(
            "compare",
            epochs.get(0),
            epochs.get(1),
            "--axis",
            "trajectory",
            "--out",
            folder.resolve("none"))
        .assertRefused(".georef.json", "--axis");
  }

  private static Path dyke(String name, double sunk) throws IOException {
    Random random = new Random(name.hashCode());
    return new Surfaces(folder)
        .points(
            name,
            Stream.generate(
                    () -> {
                      double chainage = LENGTH * random.nextDouble();
                      double offset = 20 * random.nextDouble() - 10;
                      return place(
                          chainage,
                          offset,
                          4
                              - Math.max(0, Math.abs(offset) - 2.5) / 2
                              - (Math.abs(chainage - 50) < 10 && Math.abs(offset) < 4 ? sunk : 0)
                              + 0.003 * random.nextGaussian());
                    })
                .limit(130_000));
  }

  private static Path axis() throws IOException {
    return Files.write(
        folder.resolve("axis.csv"),
        Stream.concat(
                Stream.of("x,y,z"),
                IntStream.rangeClosed(0, (int) LENGTH)
                    .mapToObj(chainage -> line(place(chainage, 0, 0))))
            .toList());
  }

  private static String line(Vector3 local) {
    return (Surfaces.EAST + local.x()) + "," + (Surfaces.NORTH + local.y()) + "," + local.z();
  }

  /** The axis bends to the left. */
  private static Vector3 place(double chainage, double offset, double height) {
    return new Vector3(
        (BEND + offset) * Math.sin(chainage / BEND),
        BEND - (BEND + offset) * Math.cos(chainage / BEND),
        50 + height);
  }

  private static List<ToDoubleFunction<String>> rows(Path table) throws IOException {
    List<String> lines = Files.readAllLines(table);
    List<String> header = List.of(lines.get(0).split(","));
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .<ToDoubleFunction<String>>map(
            cells -> column -> Double.parseDouble(cells[header.indexOf(column)]))
        .toList();
  }
}
