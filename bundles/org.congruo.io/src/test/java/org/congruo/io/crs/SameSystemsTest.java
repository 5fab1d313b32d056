package org.congruo.io.crs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests that the different codes and spellings of one coordinate system are recognised as equal,
 * and that PROJ knows those that Congruo writes.
 */
class SameSystemsTest {
  private final List<Notice> said = new ArrayList<>();

  /**
   * Each row is a deprecated EPSG code and its replacement. The pairs differ in axis order, name
   * and prime meridian, respectively.
   */
  @ParameterizedTest
  @CsvSource({"31464, 31468", "27582, 27572", "26591, 3003"})
  void deprecatedCodeGivesWayWhereverItStands(int old, int current) {
    String wkt = "PROJCS[\"a\",AUTHORITY[\"EPSG\",\"" + old + "\"]]";

    assertThat(frame(CrsTag.ofEpsg(old)).reference().epsg()).isEqualTo(current);
    assertThat(frame(CrsTag.ofText(wkt)).reference().epsg()).isEqualTo(current);
    assertThat(MapProjection.named("EPSG:" + old).reference().epsg()).isEqualTo(current);
    assertThat(said).isEmpty();
  }

  /**
   * Each row is a deprecated EPSG code and its replacement. The first pair differs in false
   * northing, and the second in unit.
   */
  @ParameterizedTest
  @CsvSource({"26747, 26799", "26822, 26852"})
  void replacementWithOtherNumbersIsOnlyNamed(int old, int other) {
    assertThat(frame(CrsTag.ofEpsg(old)).reference().epsg()).isEqualTo(old);
    assertThat(said.get(0).text()).contains("deprecated", "EPSG:" + other);
  }

  @ParameterizedTest
  @ValueSource(ints = {31468, 2154, 21781, 2056, 23030})
  void esriSpellingIsTheCurrentSystemOnItsDatum(int code) throws Exception {
    String esri = Tools.run("gdalsrsinfo", "--single-line", "-o", "wkt_esri", "EPSG:" + code);
    KnownSystem read = DeclaredCrs.ofUser(esri).system();
    KnownSystem listed = DeclaredCrs.ofUser("EPSG:" + code).system();

    assertThat(read.projected().epsg()).isEqualTo(code);
    assertThat(Datum.of(GeoToolsCrs.parse(esri.strip()).orElseThrow(), null).code())
        .isEqualTo(listed.datum().code());
  }

  /** The last two pairs share an ellipsoid and a projection, but no datum. */
  @ParameterizedTest
  @CsvSource({"31467, 5677, true", "25832, 3044, true", "28356, 7856, false", "31468, 3398, false"})
  void systemsAreComparedByDatumAndNumbers(int first, int second, boolean same) {
    assertThat(frame(CrsTag.ofEpsg(first)).hasSystemOf(frame(CrsTag.ofEpsg(second))))
        .isEqualTo(same);
  }

  @Test
  void polygonOnAForeignDatumIsMovedAndSaysHow() {
    PointCloud corner = PointCloud.of(List.of(new Vector3(23.7, 38, 0)));

    frame(CrsTag.ofEpsg(2100)).adopt(corner, CrsTag.ofEpsg(4326), true, said::add);

    assertThat(corner.point(0).minus(new Vector3(473_511.08, 4_205_569.56, 0)).length())
        .isLessThan(0.01);
    assertThat(said).singleElement().asString().contains("EPSG:1272", "accuracy is 1 m");
  }

  @ParameterizedTest
  @CsvSource({"25832, 25832", "31468, 31468", "2100, 2100", "28992+5709, 7415", "2263+6360, 8767"})
  void projIdentifiesWhatWeWrite(String given, int code) throws Exception {
    var stored = MetricFrame.of(MapProjection.named(given).reference()).reference();
    String wkt = CompoundText.of(stored, stored.metresPerUnit());

    assertThat(wkt).doesNotContain("TOWGS84");
    assertThat(
            Tools.runPython(
                "osgeo",
                "-c",
                "import sys; from osgeo import osr; system, confidence = osr.SpatialReference(sys.argv[1]).FindMatches()[0];"
                    + " print(system.GetAuthorityCode(None), confidence >= 70)",
                wkt))
        .isEqualToIgnoringNewLines(code + " True");
  }

  @Test
  void heightsAreOneSystemInAnySpelling() {
    MetricFrame keys = frame(new CrsTag("", Map.of(3072, 26910, 4096, 5703)));
    String esri = "PROJCS[\"a\",AUTHORITY[\"EPSG\",\"26910\"]],VERTCS[\"NAVD_1988\",UNIT[\"m\",1]]";

    assertThat(keys.readsLike(frame(CrsTag.ofText(esri)))).isTrue();
    assertThat(keys.readsLike(frame(CrsTag.ofText(esri.replace("NAVD_1988", "NGVD_1929")))))
        .isFalse();
  }

  private MetricFrame frame(CrsTag tag) {
    return MetricFrame.of(tag, null, Vector3.ZERO, said::add);
  }
}
