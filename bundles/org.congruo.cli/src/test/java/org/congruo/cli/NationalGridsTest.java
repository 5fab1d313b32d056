package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Ellipsoid;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.io.crs.MapProjection;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks Congruo's map projections, and the WKT that it writes for them, against PROJ as run by
 * {@code gdaltransform}.
 */
class NationalGridsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "2056, 8.2, 46.8",
    "21781, 9.5, 46.4",
    "23700, 21.5, 47.6",
    "27700, -1.5, 53",
    "29902, -7.5, 53.2",
    "2157, -8.5, 52",
    "28992, 5.9, 52.8",
    "31370, 4.9, 50.7",
    "3812, 5.2, 50.3",
    "2169, 6.1, 49.7",
    "2154, 2.1, 46",
    "27572, 3.5, 47.5",
    "27561, 1.5, 49.3",
    "3946, 4.5, 45.8",
    "25832, 9.7, 52.4",
    "31467, 8.6, 49.9",
    "3068, 13.3, 52.5",
    "31256, 16.1, 48.1",
    "31287, 14.2, 47.3",
    "5514, 15.6, 49.8",
    "2180, 20.5, 52.1",
    "2178, 21.2, 51.4",
    "3844, 25.9, 45.2",
    "3765, 16.1, 45.4",
    "3794, 14.6, 46.1",
    "2100, 23.2, 38.4",
    "3003, 10.2, 44.1",
    "3763, -8.4, 40.2",
    "25830, -3.2, 40.1",
    "3006, 16.2, 60.4",
    "3067, 25.4, 62.3",
    "5110, 10.7, 59.9",
    "3301, 25.2, 58.7",
    "3059, 24.9, 56.9",
    "3346, 24.1, 55.3",
    "3057, -19.8, 64.7",
    "3035, 14.2, 49.1",
    "3034, 12.5, 50.5",
    "2039, 35.1, 31.9",
    "28191, 35.0, 31.5",
    "22992, 31.3, 29.8",
    "26191, -6.1, 33.5",
    "2263, -73.6, 40.8",
    "2227, -121.7, 37.6",
    "2903, -106.5, 35.1",
    "26931, -134.2, 57.8",
    "3078, -85.4, 44.3",
    "5070, -98.2, 39.5",
    "3005, -123.6, 51.2",
    "2953, -66.2, 46.3",
    "3347, -95.5, 55.5",
    "6372, -101.2, 22.3",
    "5880, -50.5, -12.5",
    "31983, -46.2, -22.9",
    "3116, -74.4, 4.9",
    "22185, -59.4, -34.2",
    "7855, 146.2, -37.1",
    "3577, 135.5, -25.5",
    "2193, 174.5, -40.5",
    "27200, 172.2, -42.6",
    "6677, 139.6, 35.8",
    "5186, 127.3, 37.2",
    "4547, 114.3, 30.2",
    "3826, 121.2, 24.1",
    "2326, 114.2, 22.4",
    "3414, 103.9, 1.35",
    "3375, 102.2, 3.9",
    "29873, 115.8, 5.1",
    "3395, 12.5, 41.5",
    "3857, 12.5, 41.5",
    "3413, -44.1, 72.2",
    "3031, 160.5, -77.5",
    "5041, 20.5, 86.5",
    "4087, 30.5, 20.5",
    "2053, 28.2, -26.1",
    "3994, 170.5, -42.5",
    "3002, 119.5, -4.5",
    "2314, -61.3, 10.5"
  })
  void agreesWithProjBothWays(int code, double longitude, double latitude) throws Exception {
    MapProjection projection = MapProjection.named("EPSG:" + code);
    Ellipsoid ellipsoid = projection.ellipsoid();
    double unit = projection.reference().metresPerUnit();
    Vector3 ours = projection.toMap(new Geodetic(latitude, longitude, 0));

    // Give PROJ only the ellipsoid, without a datum, so that it applies no datum shift.
    String degrees =
        String.format(
            Locale.ROOT,
            "+proj=longlat +a=%.6f +b=%.6f",
            ellipsoid.semiMajor(),
            ellipsoid.semiMinor());
    Path input = Files.writeString(folder.resolve("place.txt"), longitude + " " + latitude + "\n");
    for (String system : List.of("EPSG:" + code, projection.reference().wkt())) {
      String theirs =
          Tools.runWithInput(
                  input, "gdaltransform", "-output_xy", "-s_srs", degrees, "-t_srs", system)
              .strip();
      assertThat(
              Stream.of(theirs.substring(theirs.lastIndexOf('\n') + 1).split(" ", -1))
                  .mapToDouble(text -> unit * Double.parseDouble(text))
                  .toArray())
          .as(system)
          .containsExactly(new double[] {ours.x(), ours.y()}, within(0.001));
    }
    PointCloud back = PointCloud.of(List.of(ours.times(1 / unit)));
    projection.toDegrees(back);
    assertThat(projection.toMap(new Geodetic(back.y()[0], back.x()[0], 0)).minus(ours).length())
        .isLessThan(0.001);
    assertThat(projection.isFarFrom(ours)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {8857, 4088, 2065, 2163, 31300, 27701})
  void methodsThatDisagreeAreRefused(int code) {
    assertThatThrownBy(() -> MapProjection.named("EPSG:" + code))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("to a millimetre");
  }
}
