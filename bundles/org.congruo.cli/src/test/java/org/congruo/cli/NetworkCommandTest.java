package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.congruo.testkit.RealData;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkCommandTest {
  private static final String LOOPS =
      "from,to,dh,sigma [mm]\nA,B,1.001,1\nB,3,1.000,1\n3,4,0.999,1\n4,A,-3.000,1\nA,3,2.000,1\nB,4,2.001,1\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Baumann_Height_fix",
        "Ghilani12_6_Height_fix",
        "Krumm_Height_dyn",
        "Krumm_Height_fix",
        "Niemeier_Height_fix1",
        "Niemeier_Height_free",
        "mikhail-7.4",
        "mikhail-7.4-cov",
        "stroner-levelling-a",
        "stroner-levelling-b"
      })
  void heightsAndSigmasAreGamas(String name) throws IOException {
    JsonNode heights =
        Run.json(
                "network",
                RealData.file("reference/levelling-gama/" + name + ".gkf"),
                "--out",
                folder)
            .get("heights");

    String result = Files.readString(RealData.file("reference/levelling-gama/" + name + ".xml"));
    String adjusted = result.substring(result.indexOf("<adjusted>"));
    List<MatchResult> points =
        Pattern.compile("(?i)<id>(\\S+)</id>.*?<z>(\\S+)</z>")
            .matcher(adjusted.substring(0, adjusted.indexOf("</adjusted>")))
            .results()
            .toList();
    assertThat(points)
        .hasSizeGreaterThan(2)
        .allSatisfy(
            point ->
                assertThat(heights.get(point.group(1)).get("height").asDouble())
                    .isCloseTo(Double.parseDouble(point.group(2)), within(1e-7)));
    double variance =
        Double.parseDouble(
            Pattern.compile("<flt>(\\S+?)</flt>")
                .matcher(adjusted)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    assertThat(1000 * heights.get(points.get(0).group(1)).get("sigma").asDouble())
        .isCloseTo(Math.sqrt(variance), withinPercentage(0.01));
  }

  @Test
  void blunderIsNamedAndRemovedOnlyOnRequest() throws IOException {
    Path file = write("net.csv", LOOPS.replace("A,B,1.001", "A,B,1.021") + ",A,100,\n");

    JsonNode plain = Run.json("network", file, "--out", out());
    JsonNode snooped = Run.json("network", file, "--snoop", "--out", out());

    assertThat(plain.get("removed")).isEmpty();
    assertThat(plain.get("warnings").toString()).contains("--snoop");
    assertThat(snooped.get("removed")).hasToString("[1]");
    assertThat(snooped.at("/steps/0/size").asDouble()).isCloseTo(0.021, within(0.002));
    assertThat(snooped.at("/heights/B/height").asDouble()).isCloseTo(101, within(0.001));
  }

  @Test
  void outlierInOneLoopIsDetectedButStays() throws IOException {
    Path file =
        write("loop.csv", "from;to;dh;length\nA;B;1,05;1\nB;C;1,0;2\nC;A;-2,0;1\nC;D;1,0;1\n");

    JsonNode adjusted = Run.json("network", file, "--fix", "A=0", "--snoop", "--out", out());
    JsonNode planned = Run.json("reliability", file, "--trials", 20_000, "--out", out());

    assertThat(adjusted.get("overlap")).hasToString("[1,2,3]");
    assertThat(adjusted.get("removed")).isEmpty();
    assertThat(planned.get("criticalValue").asDouble()).isCloseTo(1.96, within(0.001));
    assertThat(planned.at("/observations/0/mdb").asDouble())
        .isCloseTo(2.8 * 0.002, withinPercentage(2));
    assertThat(planned.at("/observations/0/mib").isNull()).isTrue();
    assertThat(planned.at("/observations/3/mdb").isNull()).isTrue();
    assertThat(out().resolve("report.html")).content().contains("Cannot be told apart");
  }

  @Test
  void twoEpochsGiveALayerOfWhatMoved() throws Exception {
    Path later =
        write(
            "later.csv",
            LOOPS
                .replace("A,B,1.001", "A,B,1.011")
                .replace("B,3,1.000", "B,3,0.990")
                .replace("B,4,2.001", "B,4,1.991"));
    Path places =
        write(
            "places.csv",
            "id,x,y,z\nA,500000,5800000,10\nB,500100,5800000,11\n3,500100,5800100,12\n4,500000,5800100,13\n");

    JsonNode summary =
        Run.json(
            "network",
            write("first.csv", LOOPS),
            later,
            "--free",
            "--points",
            places,
            "--crs",
            "EPSG:25832",
            "--out",
            out());

    assertThat(summary.at("/changes/B/change").asDouble()).isCloseTo(0.01, within(1e-9));
    assertThat(summary.at("/changes/A/verdict").asText()).isEqualTo("not_significant");
    String layers = out().resolve("network.gpkg").toString();
    assertThat(Tools.run("ogrinfo", "-ro", "-al", layers))
        .contains("verdict (String) = moved", "LINESTRING Z (500000 5800000", "UTM zone 32N");
    assertThat(Tools.geoPackageFaults(layers)).isEmpty();
  }

  @Test
  void faultsNameThePointsOrTheRow() throws IOException {
    Path design = write("design.csv", "1\n1\n1\n");
    Path secret = write("secret.txt", "12.5");

    Run.of("network", write("a.csv", LOOPS), "--out", out())
        .assertRefused("a.csv", "no datum", "--fix");
    Run.of("network", write("b.csv", LOOPS + "X,Y,1,1\n"), "--fix", "A=0", "--out", out())
        .assertRefused("disconnected", "X, Y");
    Run.of("network", write("c.csv", LOOPS.replace("1.001,1", "1.001,0")), "--free", "--out", out())
        .assertRefused("line 2", "sigma");
    Run.of(
            "reliability",
            "--design",
            design,
            "--covariance",
            write("q.csv", "1,0,0\n0,1,2\n0,2,1\n"),
            "--out",
            out())
        .assertRefused("q.csv", "positive definite", "row 3");
    Run.of(
            "network",
            write(
                "d.gkf",
                "<!DOCTYPE g [<!ENTITY e SYSTEM \""
                    + secret.toUri()
                    + "\">]>\n<gama-local><description>&e;</description></gama-local>"),
            "--out",
            out())
        .assertRefused("d.gkf", "line 2", "entities");
    Run.of("network", folder.resolve("a.csv"), "--fix", "A=1", "--fix", "A=2", "--out", out())
        .assertRefused("A twice", "once");
    assertThat(out()).doesNotExist();
  }

  private Path out() {
    return folder.resolve("out");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void residualsThatAreTooSmallAndFixedHeightsAreNamed() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("loop.csv"),
            "from,to,dh,sigma\n,A,100,0\nA,B,1,0.005\nB,C,1,0.005\nC,A,-2.00001,0.005\nA,C,2,0.005\n");

    assertThat(
            Run.of("network", table, "--out", folder.resolve("loop")).out().replaceAll("\\s+", " "))
        .contains("2 heights were adjusted to 4 observations, with 1 more held fixed", "too small");
  }
}
