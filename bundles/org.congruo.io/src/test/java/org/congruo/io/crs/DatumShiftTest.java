package org.congruo.io.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Compares Congruo's datum transformations with those of PROJ, called through GDAL and without grid
 * files.
 */
class DatumShiftTest {
  private static final String GNSS = "EPSG:4326";

  @TempDir Path folder;
  private final List<Notice> said = new ArrayList<>();

  private record Change(String from, String to, Vector3 point) {}

  @Test
  void thirtyOldDatumsAgreeWithProjBothWays() throws Exception {
    List<Change> there = new ArrayList<>();
    for (String line : resource("old-datums.csv").lines().skip(1).toList()) {
      String[] fields = line.split(",", -1);
      Stream.of(fields)
          .skip(2)
          .forEach(place -> there.add(new Change(GNSS, "EPSG:" + fields[1], pointOf(place))));
    }
    assertThat(there).hasSize(90);
    List<Vector3> onMap = requireAgreement(there, 1);

    List<Change> back = new ArrayList<>();
    for (int i = 0; i < there.size(); i++) {
      // Use the UTM zone that contains the point, since PROJ chooses a transformation by the areas
      // of use of both systems.
      Vector3 place = there.get(i).point;
      int zone = (place.y() < 0 ? 32_731 : 32_631) + (int) Math.floor(place.x() / 6);
      back.add(new Change(there.get(i).to, "EPSG:" + zone, onMap.get(i)));
    }
    requireAgreement(back, 1);
  }

  @Test
  void oldDatumsMeetDirectlyOrAtAHub() throws Exception {
    requireAgreement(
        List.of(
            new Change("EPSG:31467", "EPSG:25832", new Vector3(3_500_000, 5_540_000, 0)),
            new Change("EPSG:27572", "EPSG:23031", new Vector3(600_000, 2_200_000, 0)),
            new Change("EPSG:27572", "EPSG:2154", new Vector3(600_000, 2_200_000, 0)),
            new Change("EPSG:28992", "EPSG:31370", new Vector3(130_000, 390_000, 0)),
            new Change("EPSG:21781", "EPSG:2056", new Vector3(600_000, 200_000, 0)),
            new Change("EPSG:20356", "EPSG:28356", new Vector3(500_000, 6_960_000, 0)),
            new Change("EPSG:28356", "EPSG:7856", new Vector3(500_000, 6_960_000, 0)),
            // Molodensky-Badekas, forwards and in reverse.
            new Change("EPSG:24719", "EPSG:2202", new Vector3(730_000, 1_160_000, 0)),
            new Change("EPSG:2202", "EPSG:24719", new Vector3(730_000, 1_160_000, 0))),
        0.01);
  }

  @Test
  void towgs84GoesBeforeTheRegistry() throws Exception {
    String own = bound("TOWGS84[500,70,400,1,-2,3,4]");
    Vector3 place = new Vector3(3_500_000, 5_500_000, 0);
    requireAgreement(
        List.of(
            new Change(own, "EPSG:25832", place),
            new Change("EPSG:25832", own, new Vector3(500_000, 5_500_000, 0)),
            new Change(own, bound("TOWGS84[600,70,400]"), place),
            new Change(own, "EPSG:31468", place)),
        0.01);
    assertThat(said.get(0).text()).contains("the TOWGS84 in the WKT of DHDN", "no accuracy");
  }

  @Test
  void boundSystemOfWkt2IsItsTowgs84() {
    String wkt2 =
        """
        BOUNDCRS[SOURCECRS[PROJCRS["a",ID["EPSG",31467]]],TARGETCRS[GEOGCRS["WGS 84"]],
        ABRIDGEDTRANSFORMATION["b",METHOD["Coordinate Frame rotation (geog2D domain)"],
        PARAMETER["X-axis translation",500],PARAMETER["Y-axis translation",70],
        PARAMETER["Z-axis translation",400],PARAMETER["X-axis rotation",-1],
        PARAMETER["Y-axis rotation",2],PARAMETER["Z-axis rotation",-3],
        PARAMETER["Scale difference",1.000004]]]""";
    Vector3 place = new Vector3(9, 50, 0);

    assertThat(ours(new Change(GNSS, wkt2, place)))
        .isEqualTo(ours(new Change(GNSS, bound("TOWGS84[500,70,400,1,-2,3,4]"), place)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "4326 | 23030 | -3.7 40.4 | CAUTION | ED50 to WGS 84 (28) [EPSG:1633] for Spain | accuracy is 1.5 m",
        "4326 | 27700 | -1.5 53.0 | CAUTION | accuracy is 2 m | needs a grid",
        "4326 | 25832 | 9.0 50.0 | ROUTINE | [EPSG:1149] | accuracy is 1 m",
        "9000 | 7856 | 153.0 -27.5 | ROUTINE | the year 2020.0 | plate motion",
        "4326 | 2200 | -66.0 46.0 | SERIOUS | could not be changed | only covered by ATS77",
        "4326 | 4547 | 114.3 30.2 | SERIOUS | could not be changed | no published transformation",
        "4326 | 2100 | 12.0 38.0 | SERIOUS | km outside that area | no published transformation"
      })
  void theUserIsToldWhatWasUsed(
      int from, int to, String place, Notice.Rank rank, String first, String second) {
    Vector3 degrees = pointOf(place);
    Notice notice =
        MapProjection.named("EPSG:" + to)
            .shiftFrom("EPSG:" + from, new Geodetic(degrees.y(), degrees.x(), 0))
            .orElseThrow()
            .notice();

    assertThat(notice.text()).contains(first, second);
    assertThat(notice.rank()).isEqualTo(rank);
  }

  @Test
  void filesOnBothSidesOfAnAreasEdgeGetOneTransformation() {
    // The EPSG area of use "Spain - mainland northwest" has its southern edge at 41.5 degrees
    // north.
    Vector3 south = MapProjection.named("23030").toMap(new Geodetic(41.4999, -6, 0));
    Vector3 step = Vector3.NORTH.times(25);
    ToDoubleFunction<MetricFrame> jump =
        target ->
            into("23030", south.plus(step), target)
                .minus(into("23030", south, target))
                .minus(step)
                .length();

    assertThat(jump.applyAsDouble(frame("32630", south).asTarget().frame())).isLessThan(0.005);
    assertThat(jump.applyAsDouble(MetricFrame.of(frame("32630", south).reference())))
        .as("with no site")
        .isGreaterThan(0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "2100, 23.7, 38, 325 m off",
    "2039, 35.2, 31.8, m off",
    "4547, 114, 30, not published"
  })
  void datumOnTheEllipsoidOfGnssMayStillBeForeign(
      int code, double east, double north, String text) {
    assertThat(MapProjection.named("EPSG:" + code).doubtAboutGnss(new Geodetic(north, east, 0)))
        .hasValueSatisfying(doubt -> assertThat(doubt.text()).contains(text));
  }

  @ParameterizedTest
  @CsvSource({"2154, 2.3, 48.8", "3067, 25, 62", "6339, -122, 45", "7856, 153, -27"})
  void datumThatGnssRealisesIsNotForeign(int code, double east, double north) {
    assertThat(MapProjection.named("EPSG:" + code).doubtAboutGnss(new Geodetic(north, east, 0)))
        .isEmpty();
  }

  /** Asserts that Congruo and PROJ agree within {@code metres}, and returns PROJ's results. */
  private List<Vector3> requireAgreement(List<Change> changes, double metres) throws Exception {
    Path work = Files.createTempDirectory(folder, "proj");
    Path input =
        Files.write(
            work.resolve("input.txt"),
            changes.stream()
                .map(one -> one.from + ";" + one.to + ";" + one.point.x() + ";" + one.point.y())
                .toList());
    List<Vector3> theirs =
        Tools.runPythonWithInput(input, "osgeo", "-c", resource("transform.py"), "" + work)
            .lines()
            .map(DatumShiftTest::pointOf)
            .toList();
    SoftAssertions softly = new SoftAssertions();
    for (int i = 0; i < changes.size(); i++) {
      int earlier = said.size();
      softly
          .assertThat(ours(changes.get(i)).minus(theirs.get(i)).length())
          .as("%s: %s", changes.get(i), said.stream().skip(earlier).toList())
          .isCloseTo(0, within(metres));
    }
    softly.assertAll();
    return theirs;
  }

  private Vector3 ours(Change change) {
    return into(
        change.from, change.point, MetricFrame.of(frame(change.to, Vector3.ZERO).reference()));
  }

  private Vector3 into(String from, Vector3 point, MetricFrame target) {
    PointCloud cloud = PointCloud.of(List.of(point));
    MetricFrame own = frame(from, point);
    own.toMetres(cloud);
    own.reproject(cloud, target, said::add);
    return cloud.point(0);
  }

  private static MetricFrame frame(String crs, Vector3 first) {
    return MetricFrame.of(CrsTag.NONE, crs, first, unused -> {});
  }

  private static String bound(String toWgs84) {
    return "PROJCS[\"own\",GEOGCS[\"DHDN\",DATUM[\"Deutsches_Hauptdreiecksnetz\","
        + ("SPHEROID[\"Bessel 1841\",6377397.155,299.1528128]," + toWgs84 + "],")
        + "PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]],"
        + "PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"latitude_of_origin\",0],"
        + "PARAMETER[\"central_meridian\",9],PARAMETER[\"scale_factor\",1],"
        + "PARAMETER[\"false_easting\",3500000],PARAMETER[\"false_northing\",0],UNIT[\"metre\",1]]";
  }

  private static Vector3 pointOf(String pair) {
    String[] numbers = pair.split(" ", -1);
    return new Vector3(Double.parseDouble(numbers[0]), Double.parseDouble(numbers[1]), 0);
  }

  private static String resource(String name) throws Exception {
    try (InputStream in = DatumShiftTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
