package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.work.Numbers;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/tasks.md, as they stand there, on simulated surveys. */
class TasksTest {
  @TempDir Path folder;

  @Test
  void aWall() throws IOException {
    for (String name : List.of("spring", "autumn")) {
      Random random = new Random(name.hashCode());
      new Hills(folder)
          .write(
              name + ".laz",
              PointCloud.of(
                  Stream.generate(
                          () -> {
                            double x = 24 * random.nextDouble();
                            double z = 8 * random.nextDouble();
                            double bulge =
                                name.equals("autumn")
                                    ? 0.006
                                        * Math.exp(
                                            -Math.pow((x - 13) / 3, 2) - Math.pow((z - 5) / 2, 2))
                                    : 0;
                            return new Vector3(x, 0.002 * random.nextGaussian() - bulge, z);
                          })
                      .limit(40_000)
                      .toList()));
    }
    polygons(
        "abutments",
        "[0,0,0],[5,0,0],[5,0,8],[0,0,8],[0,0,0]",
        "[20,0,0],[24,0,0],[24,0,8],[20,0,8],[20,0,0]");
    assertThat(run("Did this wall move?")).contains("1 region");
  }

  @Test
  void aCliff() throws IOException {
    Run.json("simulate", "cliff", "--spacing", 0.06, "--out", folder);
    Files.move(folder.resolve("before.las"), folder.resolve("2023.laz"));
    Files.move(folder.resolve("after.las"), folder.resolve("2024.laz"));
    assertThat(run("What fell off this cliff?")).contains("6 regions", "cliff.pdf");
  }

  /** The pile is a cone of 3 m height and 201 m³. */
  @Test
  void aStockpile() throws IOException {
    new Hills(folder).survey("march.laz", (x, y) -> 0.01 * x, UnaryOperator.identity());
    new Hills(folder)
        .survey(
            "june.laz",
            (x, y) -> 0.01 * x + 3 * Math.max(0, 1 - Math.hypot(x - 20, y - 20) / 8),
            UnaryOperator.identity());
    polygons("piles", box(11, 11, 29, 29));
    polygons("yard", box(0, 0, 9, 40), box(31, 0, 40, 40));
    assertThat(run("How large is this stockpile?"))
        .containsPattern("(?s)20[01]\\.\\d+ ±.*20[01]\\.\\d+ ±");
  }

  @Test
  void aSlide() throws IOException {
    new Hills(folder).survey("may-2023.laz", UnaryOperator.identity());
    new Hills(folder)
        .survey(
            "may-2024.laz",
            point ->
                Math.abs(point.y() - 20) < 10 ? point.plus(new Vector3(-0.3, 0, -0.06)) : point);
    polygons("bedrock", box(0, 0, 40, 9), box(0, 31, 40, 40));
    assertThat(run("Which way is this slope sliding?")).containsPattern("0\\.3[01]\\d* m");
  }

  @Test
  @Tag("long")
  void aDriveAndItsDelivery() throws IOException {
    Path raw = folder.resolve("demo/raw");
    Run.json("demo", "--drive", "--out", raw.getParent());
    for (List<String> names :
        List.of(
            List.of("spring-out.las", "raw.las"),
            List.of("spring-trajectory.csv", "drive.csv"),
            List.of("mount.json", "mount.json"),
            List.of("autumn-out.las", "october-raw.las"),
            List.of("autumn-trajectory.csv", "october.csv"))) {
      Files.copy(raw.resolve(names.get(0)), folder.resolve(names.get(1)));
    }
    place("october-raw.las", "october.csv", "october.las", "--crs", "EPSG:25832");
    assertThat(run("Placing the scans of a drive"))
        .containsPattern("0\\.5[345]\\d* ± \\S+ m³ loss");

    Path geoid =
        Files.copy(
            RealData.file("reference/grids/de_bkg_gcg2016.tif"),
            folder.resolve("de_bkg_gcg2016.tif"));
    PointCloud may =
        Hills.read(
            place("raw.las", "drive.csv", "may.laz", "--crs", "EPSG:25832+7837", "--geoid", geoid));
    List<String> surveyed =
        IntStream.range(0, 8)
            .mapToObj(
                i -> {
                  Vector3 road =
                      IntStream.range(0, may.size())
                          .mapToObj(may::point)
                          .min(
                              Comparator.comparingDouble(
                                  point ->
                                      Math.hypot(
                                          point.x() - 548_205 - (i < 4 ? 3 : 8) * i,
                                          point.y() - 5_804_601.5 + 3 * (i % 2))))
                          .orElseThrow();
                  return "P" + i + "," + Numbers.point(road);
                })
            .toList();
    Files.write(
        folder.resolve("marks.csv"), IntStream.of(0, 3, 7).mapToObj(surveyed::get).toList());
    Files.write(folder.resolve("rtk.csv"), IntStream.of(1, 2, 4).mapToObj(surveyed::get).toList());
    assertThat(run("Delivering a street in the national grid"))
        .contains("At 3 of 3 check points", "street.pdf");
  }

  @Test
  void aMonitoredSlope() throws IOException {
    for (int day = 0; day < 10; day++) {
      new Slope(folder.resolve("scans"), 6000)
          .scan(day, (x, y, when) -> Slope.STORY.at(x, y, when + (when > 5 ? 4 : 0)));
    }
    assertThat(run("Watching a slope")).contains("1 transient");
  }

  @Test
  void prisms() throws IOException {
    Files.writeString(
        folder.resolve("2025.gsi"), TotalStationTest.gsi(TotalStationTest.readings(Map.of()), 16));
    Files.writeString(
        folder.resolve("2026.gsi"),
        TotalStationTest.gsi(
            TotalStationTest.readings(Map.of("101", Vector3.EAST.times(0.015))), 16));
    Files.writeString(
        folder.resolve("pillars.csv"), TotalStationTest.KNOWN.replace("fixed", "reference"));
    assertThat(run("Which prisms moved?"))
        .contains("1 of 6 tested points moved significantly: 101 by 15 mm");
  }

  /** Returns what the commands under a heading print. */
  private String run(String heading) throws IOException {
    String page = Files.readString(Path.of("../../docs/tasks.md"));
    StringBuilder printed = new StringBuilder();
    for (String line :
        page.substring(page.indexOf("## " + heading)).split("```(sh)?")[1].strip().split("\n")) {
      List<String> words =
          Pattern.compile("\"[^\"]*\"|\\S+")
              .matcher(line.replaceFirst(" #.*", ""))
              .results()
              .map(word -> word.group().replace("\"", ""))
              .toList();
      Run run =
          Run.of(
              IntStream.range(1, words.size())
                  .mapToObj(
                      i ->
                          words.get(i - 1).equals("--out")
                                  || (i > 1 && Files.exists(folder.resolve(words.get(i))))
                              ? folder.resolve(words.get(i))
                              : words.get(i))
                  .toArray());
      assertThat(run.status()).as(line + "\n" + run.err()).isZero();
      printed.append(run.out());
    }
    return printed.toString().replaceAll("\\s+", " ");
  }

  private Path place(String scan, String trajectory, String out, Object... options)
      throws IOException {
    Run.json(
        Stream.concat(
                Stream.of(
                    "georeference",
                    folder.resolve(scan),
                    "--trajectory",
                    folder.resolve(trajectory),
                    "--mount",
                    folder.resolve("mount.json"),
                    "--out",
                    folder.resolve(out)),
                Stream.of(options))
            .toArray());
    return folder.resolve(out);
  }

  private void polygons(String name, String... rings) throws IOException {
    Files.writeString(
        folder.resolve(name + ".geojson"),
        Stream.of(rings)
            .map(
                ring ->
                    "{\"type\":\"Feature\",\"properties\":{},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[["
                        + ring
                        + "]]}}")
            .collect(
                Collectors.joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}")));
  }

  private static String box(int west, int south, int east, int north) {
    return "[%1$s,%2$s],[%3$s,%2$s],[%3$s,%4$s],[%1$s,%4$s],[%1$s,%2$s]"
        .formatted(west, south, east, north);
  }
}
