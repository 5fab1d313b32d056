package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.table.ControlFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests total station networks, simulated on a spherical Earth and written as GSI or as tables. */
class TotalStationTest {
  private static final double RADIUS = 6_380_000;
  private static final double COLLIMATION = 1e-4;
  private static final Map<String, Vector3> PLACES =
      new TreeMap<>(
          Map.of(
              "A",
              new Vector3(0, 0, 10),
              "B",
              new Vector3(600, 40, 30),
              "C",
              new Vector3(250, 500, -20),
              "D",
              new Vector3(-200, 380, 5),
              "101",
              new Vector3(300, 150, -15),
              "102",
              new Vector3(120, 260, -10)));
  static final String KNOWN =
      "id,x,y,z,role\nA,0,0,10,fixed\nB,600,40,30,fixed\nC,250,500,-20,fixed\nD,-200,380,5,fixed\n";

  @TempDir Path folder;

  /** One sight: direction and zenith angle in full circles, and slope distance in metres. */
  record Reading(String from, String to, double hz, double v, double sd) {}

  @ParameterizedTest
  @ValueSource(strings = {"table", "gsi8", "gsi16"})
  void twoFacesInTwoSetsGiveTheTruePlaces(String format) throws IOException {
    List<Reading> readings = readings(Map.of());
    Path file =
        write(
            "field.txt",
            format.equals("table")
                ? table(readings)
                : gsi(readings, format.equals("gsi8") ? 8 : 16));

    JsonNode found =
        Run.json(
            "network",
            file,
            "--points",
            write("known.csv", KNOWN),
            "--refraction",
            0,
            "--angles",
            "gon",
            "--out",
            folder.resolve("out"));

    assertThat(found.get("observations").asInt()).isEqualTo(3 * 5 * 3);
    PLACES.forEach(
        (id, place) ->
            IntStream.range(0, 3)
                .forEach(
                    axis ->
                        assertThat(
                                found
                                    .at("/coordinates/" + id + "/" + "xyz".charAt(axis))
                                    .asDouble())
                            .isCloseTo(place.get(axis), within(3e-4))));
    assertThat(ControlFile.read(folder.resolve("out/coordinates.csv"), 0.01))
        .hasSize(PLACES.size());
  }

  @Test
  void aFlatEarthIsDoubted() throws IOException {
    assertThat(
            Run.json("network", write("a.gsi", gsi(readings(Map.of()), 16)), "--out", folder)
                .get("warnings")
                .toString())
        .contains("--curvature");
  }

  @Test
  void withoutKnownPointsNorthIsUnknown() throws IOException {
    assertThat(
            Run.json(
                    "network",
                    write("a.gsi", gsi(readings(Map.of()), 16)),
                    "--out",
                    folder.resolve("free"))
                .get("warnings")
                .toString())
        .contains("gives north", "--points");
    assertThat(against(readings(Map.of())).get("warnings").toString()).doesNotContain("north");
  }

  @Test
  void aFixedPointThatMovedIsNamedWithThePrism() throws IOException {
    Path later =
        write(
            "b.gsi",
            gsi(
                readings(Map.of("D", new Vector3(0.02, 0, 0), "101", new Vector3(0, -0.012, 0))),
                16));

    JsonNode found =
        Run.json(
            "network",
            write("a.gsi", gsi(readings(Map.of()), 16)),
            later,
            "--points",
            write("known.csv", KNOWN),
            "--refraction",
            0,
            "--out",
            folder.resolve("out"));

    assertThat(found.at("/epochs/0/moved").toString()).isEqualTo("[\"101\",\"D\"]");
    assertThat(found.at("/changes/101/dy").asDouble()).isCloseTo(-0.012, within(2e-4));
    assertThat(GeoPackageWriter.stylesIn(folder.resolve("out/network.gpkg")))
        .containsOnlyKeys("points", "lines", "ellipses", "arrows")
        .doesNotContainValue("");
  }

  @Test
  void anotherScaleIsNamedAndCanBeSetFree() throws IOException {
    List<Reading> longer =
        readings(Map.of("101", new Vector3(0, -0.012, 0))).stream()
            .map(one -> new Reading(one.from, one.to, one.hz, one.v, 1.00003 * one.sd))
            .toList();
    assertThat(against(longer).get("warnings").toString()).contains("--free-scale");
    assertThat(against(longer, "--free-scale").at("/epochs/0/moved").toString())
        .isEqualTo("[\"101\"]");
  }

  @Test
  void swappedIdsLeaveItUntestableUntilTheyAreRemoved() throws IOException {
    List<Reading> swapped =
        readings(Map.of()).stream()
            .map(
                one ->
                    new Reading(
                        one.from,
                        one.from.equals("C")
                            ? Map.of("101", "102", "102", "101").getOrDefault(one.to, one.to)
                            : one.to,
                        one.hz,
                        one.v,
                        one.sd))
            .toList();
    JsonNode snooped = against(swapped, "--snoop");
    assertThat(snooped.at("/later/removed")).hasSize(6);
    assertThat(snooped.get("changes").findValuesAsText("verdict")).containsOnly("not_significant");
    List<Reading> raised =
        readings(Map.of()).stream()
            .map(
                one ->
                    new Reading(
                        one.from,
                        one.to,
                        one.hz,
                        one.v,
                        one.sd + ((one.from + one.to).equals("C101") ? 1 : 0)))
            .toList();
    assertThat(against(raised).get("changes").findValuesAsText("verdict"))
        .containsOnly("untestable");
  }

  @Test
  void ofTwoZenithAnglesThatDisagreeNeitherIsRemoved() throws IOException {
    String rows =
        table(
                readings(Map.of()).stream()
                    .filter(one -> !(one.from + one.to).equals("B101"))
                    .toList())
            .replaceAll("(?m)^(C,101,.*),0.2$", "$1,0.5");
    JsonNode found =
        Run.json(
            "network",
            write("a.csv", rows),
            "--angles",
            "gon",
            "--refraction",
            0,
            "--snoop",
            "--out",
            folder.resolve("out"));
    assertThat(found.get("removed")).isEmpty();
    assertThat(found.get("overlap")).hasSize(2);
    Run.of(
            "network",
            write("b.csv", rows.replace(",0.5", ",")),
            "--angles",
            "gon",
            "--out",
            folder.resolve("out"))
        .assertRefused("b.csv, line", "ht is empty");
  }

  /** On its central meridian, UTM has the scale 0.9996. */
  @Test
  void distancesOnTheGroundAreScaledToTheMap() throws IOException {
    Path table =
        write("a.csv", "kind,from,to,value,sigma\nazimuth,A,P,0-00-00,1\ndistance,A,P,1000,2 mm\n");
    for (String scale : List.of("crs", "0.9996")) {
      JsonNode found =
          Run.json(
              "network",
              table,
              "--fix",
              "A=500000,5500000",
              "--crs",
              "EPSG:25832",
              "--map-scale",
              scale,
              "--out",
              folder.resolve("out"));
      assertThat(found.at("/coordinates/P/y").asDouble()).isCloseTo(5_500_999.6, within(1e-4));
      assertThat(found.at("/coordinates/P/sx").asDouble())
          .isCloseTo(999.6 * Math.toRadians(1.0 / 3600), within(1e-5));
    }
  }

  @Test
  void snoopingRemovesAWrongBaseline() throws IOException {
    StringBuilder table = new StringBuilder("from;to;dx;dy;dz;sigma [mm]\n");
    PLACES.forEach(
        (from, start) ->
            PLACES.forEach(
                (to, end) -> {
                  Vector3 way =
                      end.minus(start)
                          .plus(Vector3.UP.times((from + to).equals("101102") ? 0.1 : 0));
                  table.append(
                      from.compareTo(to) < 0
                          ? String.join(
                                  ";", from, to, "" + way.x(), "" + way.y(), "" + way.z(), "3\n")
                              .replace('.', ',')
                          : "");
                }));
    JsonNode found =
        Run.json(
            "network",
            write("gnss.csv", table.toString()),
            "--fix",
            "A=0,0,10",
            "--snoop",
            "--out",
            folder.resolve("out"));
    assertThat(found.get("removed").toString()).isEqualTo("[3]");
    assertThat(found.at("/coordinates/101/z").asDouble()).isCloseTo(-15, within(1e-6));
  }

  /** With four distances at right angles, sigma(coordinate) = sigma(distance) / sqrt(2). */
  @Test
  void aPlanNeedsNoValues() throws IOException {
    Path plan =
        write("plan.csv", "kind,from,to\ndistance,N,P\ndistance,E,P\ndistance,S,P\ndistance,W,P\n");
    Path places =
        write(
            "places.csv",
            "id,x,y,role\nN,0,100,fixed\nE,100,0,fixed\nS,0,-100,fixed\nW,-100,0,fixed\nP,0,0,\n");
    JsonNode found =
        Run.json(
            "reliability",
            plan,
            "--points",
            places,
            "--sigma-ppm",
            10,
            "--trials",
            5000,
            "--out",
            folder.resolve("out"));
    assertThat(found.at("/points/P/major").asDouble())
        .isCloseTo(0.002 / Math.sqrt(2), within(1e-9));
    // 9.63 is the non-centrality parameter of a 2-D test with alpha = 5% and power = 80%.
    assertThat(found.at("/points/P/detectable").asDouble())
        .isCloseTo(0.002 * Math.sqrt(9.63), within(1e-4));
    assertThat(found.at("/observations/0/redundancy").asDouble()).isCloseTo(0.5, within(1e-9));
    Run.of("network", plan, "--points", places, "--out", folder.resolve("other"))
        .assertRefused("plan.csv", "line 2", "reliability");
  }

  @Test
  void whatIsLooseIsNamed() throws IOException {
    Path table = write("a.csv", "from,to,hd\nA,B,100\nB,C,100\nC,A,100\nC,D,50\n");
    Path places = write("places.csv", "id,x,y\nA,0,0\nB,100,0\nC,50,86.6\nD,50,136.6\n");
    Run.of(
            "network",
            table,
            "--points",
            places,
            "--fix",
            "A",
            "--fix",
            "B",
            "--out",
            folder.resolve("out"))
        .assertRefused("not determined. D can move");
    Run.of(
            "network",
            write("b.csv", "from,to,hd\nA,B,100\nB,C,100\nC,A,100\n"),
            "--points",
            places,
            "--fix",
            "A",
            "--out",
            folder.resolve("out"))
        .assertRefused("no datum", "rotation");
  }

  @Test
  void aNetworkBeyondTheLimitIsRefused() throws IOException {
    Path table =
        write(
            "a.csv",
            IntStream.range(0, 6000)
                .mapToObj(i -> "distance,A,P" + i + ",10\n")
                .collect(Collectors.joining("", "kind,from,to,value\n", "")));
    Run.of("network", table, "--out", folder.resolve("out")).assertRefused("5,000 points");
  }

  @Test
  void prismsAreHeldAgainstScans() throws IOException {
    for (int epoch = 0; epoch < 2; epoch++) {
      Random random = new Random(epoch);
      double lift = 0.02 * epoch;
      write(
          epoch + ".xyz",
          IntStream.range(0, 8000)
              .mapToObj(
                  i -> {
                    Vector3 centre = PLACES.get(i % 2 == 0 ? "101" : "102");
                    return (centre.x() + 4 * random.nextDouble() - 2)
                        + " "
                        + (centre.y() + 4 * random.nextDouble() - 2)
                        + " "
                        + (centre.z() + lift + 0.002 * random.nextGaussian());
                  })
              .collect(Collectors.joining("\n", "", "\n")));
    }
    Run.json(
        "compare",
        folder.resolve("0.xyz"),
        folder.resolve("1.xyz"),
        "--cell",
        1,
        "--out",
        folder.resolve("scans"));

    Run.json(
        "network",
        write("a.gsi", gsi(readings(Map.of()), 16)),
        write("b.gsi", gsi(readings(Map.of("101", Vector3.UP.times(0.02))), 16)),
        "--points",
        write("known.csv", KNOWN),
        "--refraction",
        0,
        "--scans",
        folder.resolve("scans"),
        "--out",
        folder.resolve("out"));

    assertThat(Files.readAllLines(folder.resolve("out/agreement.csv")))
        .map(line -> line.replaceFirst(",.*,", " "))
        .contains("101 agrees", "102 differs", "A untestable");
  }

  private JsonNode against(List<Reading> later, String... options) throws IOException {
    return Run.json(
        Stream.concat(
                Stream.of(
                    "network",
                    write("a.gsi", gsi(readings(Map.of()), 16)),
                    write("b.gsi", gsi(later, 16)),
                    "--points",
                    write("known.csv", KNOWN),
                    "--refraction",
                    0,
                    "--out",
                    folder.resolve("out")),
                Stream.of(options))
            .toArray());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** The instrument is 1.5 m high, and each target 0.2 m. */
  static List<Reading> readings(Map<String, Vector3> moved) {
    BiFunction<String, Double, Vector3> inSpace =
        (id, height) -> {
          Vector3 place = PLACES.get(id).plus(moved.getOrDefault(id, Vector3.ZERO));
          return new Vector3(place.x(), place.y(), RADIUS)
              .unit()
              .times(RADIUS + place.z() + height);
        };
    List<Reading> readings = new ArrayList<>();
    for (String from : List.of("A", "B", "C")) {
      Vector3 up = inSpace.apply(from, 0.0).unit();
      Vector3 east = Vector3.NORTH.cross(up).unit();
      IntStream.range(0, 4)
          .forEach(
              round ->
                  PLACES.keySet().stream()
                      .filter(to -> !to.equals(from))
                      .forEach(
                          to -> {
                            Vector3 way = inSpace.apply(to, 0.2).minus(inSpace.apply(from, 1.5));
                            double hz =
                                Math.atan2(way.dot(east), way.dot(up.cross(east))) / (2 * Math.PI)
                                    + (round < 2 ? 1.1 : 1.37);
                            double v = Math.acos(way.unit().dot(up)) / (2 * Math.PI);
                            readings.add(
                                round % 2 == 0
                                    ? new Reading(
                                        from,
                                        to,
                                        (hz + COLLIMATION / 6) % 1,
                                        v + COLLIMATION / 9,
                                        way.length())
                                    : new Reading(
                                        from,
                                        to,
                                        (hz + 0.5 - COLLIMATION / 6) % 1,
                                        1 - v + COLLIMATION / 9,
                                        way.length()));
                          }));
    }
    return readings;
  }

  private static String table(List<Reading> readings) {
    return readings.stream()
        .map(
            one ->
                String.join(
                    ",",
                    one.from,
                    one.to,
                    "" + 400 * one.hz,
                    "" + 400 * one.v,
                    "" + one.sd,
                    "1.5,0.2\n"))
        .collect(Collectors.joining("", "Station,Target,Hz,V,SD,hi,ht\n", ""));
  }

  /** Returns the readings as GSI-8 text with angles in gon, or as GSI-16 text in degrees. */
  static String gsi(List<Reading> readings, int digits) {
    BiFunction<String, Object, String> word =
        (head, value) -> head + "+" + "0".repeat(digits - value.toString().length()) + value + " ";
    StringBuilder text = new StringBuilder();
    String station = "";
    String unit = digits == 8 ? "2" : "3";
    double turn = digits == 8 ? 400e5 : 360e5;
    for (Reading one : readings) {
      if (!one.from.equals(station)) {
        // GSI-8 gives the station in a code block, and GSI-16 in a station line.
        text.append(
                digits == 8
                    ? word.apply("410001", 2)
                        + word.apply("42....", one.from)
                        + word.apply("43....", 1500)
                    : "*" + word.apply("110001", one.from) + word.apply("88..10", 1500))
            .append("\r\n");
      }
      station = one.from;
      text.append(digits == 8 ? "" : "*")
          .append(word.apply("110002", one.to))
          .append(word.apply("21.32" + unit, Math.round(turn * one.hz)))
          .append(word.apply("22.32" + unit, Math.round(turn * one.v)))
          .append(word.apply("31..06", Math.round(1e4 * one.sd)))
          .append(word.apply("87..10", 200))
          .append("\r\n");
    }
    return text.toString();
  }
}
