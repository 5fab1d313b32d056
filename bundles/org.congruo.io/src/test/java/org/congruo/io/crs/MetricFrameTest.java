package org.congruo.io.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricFrameTest {
  private final List<String> warnings = new ArrayList<>();

  /** The expected coordinates were computed with PROJ. */
  @ParameterizedTest
  @CsvSource({
    "26917, 634200, 4831800, 32617, 634200.0000, 4831800.0001, look like movement",
    "25832, 700000, 5800000, 25833, 291030.6289, 5800371.9969, on the same datum"
  })
  void reprojectionAgreesWithProj(
      int from, double x, double y, int to, double east, double north, String datum) {
    PointCloud cloud = PointCloud.of(new double[] {x}, new double[] {y}, new double[] {75});
    frame(CrsTag.ofEpsg(from))
        .reproject(cloud, frame(CrsTag.ofEpsg(to)), notice -> warnings.add(notice.text()));
    assertThat(cloud.point(0).minus(new Vector3(east, north, 75)).length()).isLessThan(0.0005);
    assertThat(warnings).singleElement().asString().contains("reprojected", datum);
  }

  @Test
  void oneSystemInTwoSpellingsIsNotReprojected() {
    PointCloud cloud = PointCloud.of(new double[] {5e5}, new double[] {58e5}, new double[] {0});
    frame(new CrsTag(MapProjection.named("25832").reference().wkt(), Map.of()))
        .reproject(cloud, frame(CrsTag.ofEpsg(25832)), notice -> warnings.add(notice.text()));
    assertThat(warnings).isEmpty();
  }

  @Test
  void heightsFollowTheirOwnUnit() {
    assertThat(frame(new CrsTag("", Map.of(3072, 2991, 4096, 6360))).heightInMetres(3937))
        .isCloseTo(1200, within(1e-9));
    assertThat(
            MetricFrame.of(
                    CrsTag.NONE,
                    "EPSG:2991+6360",
                    Vector3.ZERO,
                    notice -> warnings.add(notice.text()))
                .heightInMetres(3937))
        .isCloseTo(1200, within(1e-9));
    String wkt2 =
        "COMPOUNDCRS[\"a\",PROJCRS[\"b\",BASEGEOGCRS[\"c\",ID[\"EPSG\",4269]],ID[\"EPSG\",2991]],VERTCRS[\"d\",AXIS[\"up\",up,LENGTHUNIT[\"foot\",0.3048]]]]";
    assertThat(frame(new CrsTag(wkt2, Map.of())).heightInMetres(10)).isCloseTo(3.048, within(1e-9));
    assertThat(warnings).isEmpty();
  }

  @Test
  void unknownSystemIsAWarningInAFileAndAnErrorInAnOption() {
    assertThat(frame(new CrsTag("PROJCS[\"broken", Map.of())).reference()).isNull();
    assertThat(warnings).singleElement().asString().contains("--crs");
    assertThatThrownBy(() -> MapProjection.named("EPSG:99999").reference())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("EPSG:99999");
  }

  private MetricFrame frame(CrsTag tag) {
    return MetricFrame.of(
        tag, null, new Vector3(5e5, 5e6, 0), notice -> warnings.add(notice.text()));
  }
}
