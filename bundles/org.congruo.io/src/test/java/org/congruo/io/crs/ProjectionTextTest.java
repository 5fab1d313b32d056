package org.congruo.io.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A coordinate system defined by its parameters must give the same coordinates as the equivalent
 * EPSG code.
 */
class ProjectionTextTest {
  static Stream<Arguments> twins() {
    return Stream.of(
        Arguments.of(25832, new CrsTag("", Map.of(3072, 32767, 2048, 4258, 3074, 16032))),
        Arguments.of(
            25832,
            new CrsTag(
                "",
                Map.of(3072, 32767, 2048, 32767, 2050, 6258, 3075, 1),
                Map.of(3080, 9.0, 3082, 5e5, 3092, 0.9996))),
        Arguments.of(
            2992,
            new CrsTag(
                "",
                Map.of(2048, 4269, 3075, 8, 3076, 9002),
                Map.of(
                    3078,
                    43.0,
                    3079,
                    45.5,
                    3084,
                    -120.5,
                    3085,
                    41.75,
                    3086,
                    1312335.958,
                    3087,
                    0.0))),
        Arguments.of(
            3005,
            new CrsTag(
                "",
                Map.of(2048, 4269, 3075, 11),
                Map.of(3078, 50.0, 3079, 58.5, 3080, -126.0, 3081, 45.0, 3082, 1e6))),
        Arguments.of(
            2992,
            CrsTag.ofText(
                """
    PROJCRS["site",BASEGEOGCRS["NAD83",DATUM["North American Datum 1983",
    ELLIPSOID["GRS 1980",6378137,298.257222101,LENGTHUNIT["metre",1]]]],
    CONVERSION["own",METHOD["Lambert Conic Conformal (2SP)"],
    PARAMETER["Latitude of false origin",41.75,ANGLEUNIT["degree",0.0174532925199433]],
    PARAMETER["Longitude of false origin",-120.5,ANGLEUNIT["degree",0.0174532925199433]],
    PARAMETER["Latitude of 1st standard parallel",43,ANGLEUNIT["degree",0.0174532925199433]],
    PARAMETER["Latitude of 2nd standard parallel",45.5,ANGLEUNIT["degree",0.0174532925199433]],
    PARAMETER["Easting at false origin",400000,LENGTHUNIT["metre",1]],
    PARAMETER["Northing at false origin",0,LENGTHUNIT["metre",1]]],
    CS[Cartesian,2],AXIS["x",east,LENGTHUNIT["foot",0.3048]],AXIS["y",north,LENGTHUNIT["foot",0.3048]]]
    """)));
  }

  @ParameterizedTest
  @MethodSource("twins")
  void speltOutSystemIsItsListedTwin(int epsg, CrsTag tag) {
    Vector3 place = new Vector3(450_000, 300_000, 0);
    MetricFrame own = MetricFrame.of(tag, null, place, unused -> {});
    MetricFrame listed = MetricFrame.of(CrsTag.ofEpsg(epsg), null, place, unused -> {});
    PointCloud point = PointCloud.of(List.of(place));
    own.reproject(point, listed, unused -> {});
    assertThat(own.reference()).isNotNull();
    assertThat(own.unit()).isCloseTo(listed.unit(), within(1e-12));
    assertThat(point.point(0).minus(place).length()).isLessThan(0.01);
  }

  @Test
  void unknownMethodIsALocalFrameAndNeverDegrees() {
    List<String> warnings = new ArrayList<>();
    assertThat(
            MetricFrame.of(
                    new CrsTag("", Map.of(2048, 4326, 3075, 24)),
                    null,
                    Vector3.EAST,
                    notice -> warnings.add(notice.text()))
                .reference())
        .isNull();
    assertThat(warnings).anyMatch(warning -> warning.contains("--crs"));
  }
}
