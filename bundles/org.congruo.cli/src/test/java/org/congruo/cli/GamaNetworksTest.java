package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GamaNetworksTest {
  @TempDir Path folder;

  @Test
  void coordinatesAndSigmasAreGamas() throws IOException {
    List<Path> networks;
    try (Stream<Path> files =
        Files.list(RealData.file("reference/networks-gama/Caspary.gkf").getParent())) {
      networks = files.filter(file -> file.toString().endsWith(".gkf")).toList();
    }
    assertThat(networks).hasSize(22).allSatisfy(this::assertAsGama);
  }

  /** P lies at east 60, north 80, and is seen from A at the origin, with B 100 m to the north. */
  @ParameterizedTest
  @ValueSource(strings = {"ne", "sw", "es", "wn", "en", "nw", "se", "ws"})
  void allAxesAndBothSensesGiveTheSamePlace(String axes) throws IOException {
    BiFunction<Integer, Vector3, Double> along =
        (axis, place) ->
            switch (axes.charAt(axis)) {
              case 'e' -> place.x();
              case 'w' -> -place.x();
              case 'n' -> place.y();
              default -> -place.y();
            };
    Vector3 north = new Vector3(0, 100, 0);
    for (List<String> sense :
        List.of(List.of("left", "36-52-11.63"), List.of("right", "359.03345"))) {
      Path file =
          Files.writeString(
              folder.resolve("net.gkf"),
              """
          <gama-local><network axes-xy="%s" angles="%s-handed">
          <points-observations direction-stdev="3" azimuth-stdev="5" distance-stdev="1 2">
          <point id="A" x="0" y="0" fix="xy"/><point id="B" x="%s" y="%s" fix="xy"/><point id="P" adj="xy"/>
          <obs from="A"><direction to="B" val="0"/><direction to="P" val="%s"/><azimuth to="P" val="%5$s"/><distance to="P" val="100"/></obs>
          </points-observations></network></gama-local>
          """
                  .formatted(
                      axes,
                      sense.get(0),
                      along.apply(0, north),
                      along.apply(1, north),
                      sense.get(1)));
      JsonNode point =
          Run.json("network", file, "--out", folder.resolve("out")).at("/coordinates/P");
      assertThat(point.get("x").asDouble())
          .isCloseTo(along.apply(0, new Vector3(60, 80, 0)), within(1e-4));
      assertThat(point.get("y").asDouble())
          .isCloseTo(along.apply(1, new Vector3(60, 80, 0)), within(1e-4));
      assertThat(point.get("z").isNull()).isTrue();
    }
  }

  private void assertAsGama(Path network) throws IOException {
    JsonNode found = Run.json("network", network, "--out", folder).get("coordinates");
    String result = Files.readString(Path.of(network.toString().replace(".gkf", ".xml")));
    String adjusted = result.substring(result.indexOf("<adjusted>"));
    List<MatchResult> matrix =
        Pattern.compile("<(?:flt|dim|band)>(\\S+?)</").matcher(adjusted).results().toList();
    int size = Integer.parseInt(matrix.get(0).group(1));
    int band = Integer.parseInt(matrix.get(1).group(1));
    String id = "";
    int row = 0;
    int diagonal = 2;
    for (MatchResult field :
        Pattern.compile("(?i)<(id|[xyz])>\\s*(\\S+?)\\s*</")
            .matcher(adjusted.substring(0, adjusted.indexOf("</adjusted>")))
            .results()
            .toList()) {
      String name = field.group(1).toLowerCase(Locale.ROOT);
      if (name.equals("id")) {
        id = field.group(2);
      } else {
        assertThat(found.get(id).get(name).asDouble())
            .as(id + " " + name)
            .isCloseTo(Double.parseDouble(field.group(2)), within(1e-4));
        assertThat(1000 * found.get(id).get("s" + name).asDouble())
            .as(id + " s" + name)
            .isCloseTo(
                Math.sqrt(Double.parseDouble(matrix.get(diagonal).group(1))), withinPercentage(1));
        diagonal += Math.min(band, size - 1 - row++) + 1;
      }
    }
    assertThat(row).isGreaterThan(1);
  }
}
