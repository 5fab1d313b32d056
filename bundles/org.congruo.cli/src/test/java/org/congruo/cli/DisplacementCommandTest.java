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
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.analysis.map.LayerLoader;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.testkit.RealData;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisplacementCommandTest {
  private static final Vector3 SLIDE = new Vector3(-0.4, 0.25, -0.1);

  @TempDir Path folder;

  @Test
  void aSlideGetsVectorsABodyAndAVelocity() throws IOException {
    Hills hills = new Hills(folder);
    Path before = hills.survey("a.las", UnaryOperator.identity());
    Path after = hills.survey("b.las", place -> place.x() < 15 ? place.plus(SLIDE) : place);

    JsonNode summary =
        Run.json(
            "displacement",
            before,
            after,
            "--window",
            5,
            "--dates",
            "2020-01-01,2022-01-01",
            "--stable",
            "auto",
            "--out",
            out());

    assertThat(summary.get("windows").asInt()).isEqualTo(64);
    assertThat(summary.get("significant").asInt()).isBetween(22, 27);
    assertThat(summary.at("/bodies/0/velocity/0").asDouble()).isCloseTo(-0.2, within(0.003));
    assertThat(summary.get("figures").toString())
        .containsPattern("m west, 0.2\\d+ ± 0.00\\d+ m north, .* down");
    assertThat(Files.readAllLines(out().resolve("vectors.csv")).get(0))
        .startsWith("x,y,z,dx,dy,dz,sx,sy,sz,p_value,q_value,verdict,reason");
    assertThat(new LayerLoader(null).overlay(out().resolve("vectors.gpkg")).warnings()).isEmpty();
    assertThat(
            Run.json("compare", before, after, "--out", folder.resolve("c"))
                .get("warnings")
                .toString())
        .contains("congruo displacement");
  }

  @Test
  void aHeapIsNoSlide() throws IOException {
    Hills hills = new Hills(folder);

    assertThat(
            Run.json(
                    "compare",
                    hills.survey("a.las", UnaryOperator.identity()),
                    hills.survey(
                        "b.las",
                        (x, y) ->
                            Hills.height(x, y) + Math.max(0, 2 - Math.hypot(x - 20, y - 20) / 6),
                        UnaryOperator.identity()),
                    "--out",
                    out())
                .get("warnings")
                .toString())
        .doesNotContain("displacement");
  }

  @Test
  void aDomeLeavesFewFalseAlarms() throws IOException {
    Hills hills = new Hills(folder);
    Path before = hills.survey("a.las", UnaryOperator.identity());
    Path after =
        hills.survey(
            "b.las",
            place ->
                place
                    .times(1.001)
                    .plus(
                        Vector3.UP.times(
                            -0.15
                                * (Math.pow(place.x() - 20, 2) + Math.pow(place.y() - 20, 2))
                                / 800)));

    JsonNode summary =
        Run.json(
            "compare",
            before,
            after,
            "--stable",
            "auto",
            "--dome",
            "--correction",
            "none",
            "--out",
            out());

    assertThat(summary.get("significant").asDouble() / summary.get("tested").asInt())
        .isLessThan(0.08);
    assertThat(summary.at("/epochs/0/medianLod").asDouble()).isLessThan(0.01);
    assertThat(summary.at("/epochs/0/alignment/dome/scale").asDouble())
        .isCloseTo(0.001, within(1e-4));
    Run.json("export", out(), "--out", folder.resolve("aligned.las"));
    assertThat(Hills.read(folder.resolve("aligned.las")).points())
        .allMatch(place -> Math.abs(place.z() - Hills.height(place.x(), place.y())) < 0.03);
    assertThat(
            Run.json(
                    "volume",
                    before,
                    after,
                    "--stable",
                    "auto",
                    "--dome",
                    "--out",
                    folder.resolve("v"))
                .get("net")
                .asDouble())
        .isCloseTo(0, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({
    "room-two-stations, a.las, b.las, 0.2, 1, 1",
    "toronto-tommy-thompson-park, TTP_2015.laz, TTP_2019.laz, 3, 25, 0.55"
  })
  @Tag("long")
  void aShiftedPartOfARealCloudComesBack(
      String site, String first, String second, double length, double window, double quietShare)
      throws IOException {
    Hills hills = new Hills(folder);
    Integer[] classes = window > 10 ? new Integer[] {2} : new Integer[0];
    PointCloud whole = Hills.read(RealData.file("epochs/" + site + "/" + first), classes);
    // Keep only the southern part of the Toronto site, since its north really changed.
    double north = Quantiles.of(whole.y(), quietShare);
    PointCloud before =
        whole.select(whole.filter(Ranking.range(0, whole.size()), place -> place.y() <= north));
    Path reference = hills.write("a.las", before);
    PointCloud later = Hills.read(RealData.file("epochs/" + site + "/" + second), classes);
    Vector3 shift = new Vector3(0.7, 0.6, -0.4).times(length);
    List<Map<String, String>> parts = new ArrayList<>();
    for (int quarter = 0; quarter < 4; quarter++) {
      Vector3 middle =
          new Vector3(
              Quantiles.of(before.x(), quarter % 2 == 0 ? 0.3 : 0.75),
              Quantiles.of(before.y(), quarter < 2 ? 0.3 : 0.75),
              0);
      ToDoubleFunction<Vector3> away =
          place ->
              Math.max(Math.abs(place.x() - middle.x()), Math.abs(place.y() - middle.y())) / window;
      Path stable =
          Files.writeString(
              folder.resolve("stable.geojson"),
              "{\"type\":\"Polygon\",\"coordinates\":["
                  + ring(middle, 50 * window)
                  + ","
                  + ring(middle, 2 * window)
                  + "]}");

      Run.json(
          "displacement",
          reference,
          hills.write(
              "b.las",
              later.moved(place -> away.applyAsDouble(place) < 1.7 ? place.plus(shift) : place)),
          "--window",
          window,
          "--stable",
          stable,
          "--out",
          out());

      Hills.rows(out().resolve("vectors.csv")).stream()
          .filter(
              row ->
                  away.applyAsDouble(Hills.vector(row, "")) < 1.2
                      && !row.get("reason").equals("too_few_points"))
          .forEach(parts::add);
    }
    List<Map<String, String>> tested =
        parts.stream().filter(row -> !row.get("verdict").equals("untestable")).toList();

    assertThat(tested).hasSizeGreaterThan(2 * parts.size() / 3);
    assertThat((double) tested.stream().filter(row -> covers(row, shift)).count())
        .isGreaterThanOrEqualTo(0.85 * tested.size());
  }

  private static String ring(Vector3 middle, double reach) {
    return "[[%1$s,%3$s],[%2$s,%3$s],[%2$s,%4$s],[%1$s,%4$s],[%1$s,%3$s]]"
        .formatted(middle.x() - reach, middle.x() + reach, middle.y() - reach, middle.y() + reach);
  }

  private static boolean covers(Map<String, String> row, Vector3 truth) {
    Vector3 sigma = Hills.vector(row, "s");
    double[] cross =
        Stream.of("cxy", "cxz", "cyz")
            .mapToDouble(column -> Double.parseDouble(row.get(column)))
            .toArray();
    SimpleMatrix covariance =
        new SimpleMatrix(
            new double[][] {
              {sigma.x() * sigma.x(), cross[0], cross[1]},
              {cross[0], sigma.y() * sigma.y(), cross[2]},
              {cross[1], cross[2], sigma.z() * sigma.z()}
            });
    Vector3 off = Hills.vector(row, "d").minus(truth);
    SimpleMatrix error = new SimpleMatrix(new double[] {off.x(), off.y(), off.z()});
    return error.dot(covariance.solve(error))
        < new QuadraticFormTest(3, Double.POSITIVE_INFINITY).criticalValue(0.05);
  }

  private Path out() {
    return folder.resolve("out");
  }
}
