package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.vector.VectorFile;
import org.congruo.testkit.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests the units, encodings and coordinate systems that files state. Each must be applied exactly
 * once, or refused with a message that names it.
 */
class StatedUnitsTest {
  private static final double US_FOOT = 1200 / 3937.0;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "X [usft],Y [usft],Z [usft] | 0.3048006096 | 0.3048006096",
        "X (US survey feet),Y (US survey feet),Z (m above MSL) | 0.3048006096 | 1",
        "x_mm,y_mm,z | 0.001 | 0.001",
        "X,Y,Z~mm,mm,cm | 0.001 | 0.01",
        "X,Y,Z (NAVD88) | 1 | 1",
        "EastingFt,NorthingFt,ElevFt | 0.3048 | 0.3048",
        "X.ft,Y {ft},Z_yd | 0.3048 | 0.9144",
        "X,Y,Z~~US survey feet,US survey feet,US survey feet | 0.3048006096 | 0.3048006096",
        "Grid Easting (mm),Grid Northing (mm),Ortho Height | 0.001 | 0.001",
        "Y (Easting),X (Northing),Höhe [müM] | 1 | 1",
        "X,Y,Z~(m),(m),(ft) | 1 | 0.3048"
      })
  void lengthsFollowTheirTitlesOrTheRowBelow(String header, double plan, double height)
      throws IOException {
    JsonNode info =
        Run.json("info", file("a.csv", header + "~1000,2000,30~1001,2002,31~1002,2001,32"));

    assertThat(info.at("/max/0").asDouble()).isCloseTo(1002 * plan, within(1e-6));
    assertThat(info.at("/max/2").asDouble()).isCloseTo(32 * height, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y,z | 0.3048006096",
        "X [usft],Y [usft],Z [usft] | 0.3048006096",
        "X,Y,Z [m] | 1"
      })
  void systemInFeetConvertsNothingTwice(String header, double height) throws IOException {
    JsonNode info =
        Run.json(
            "info",
            file("a.csv", header + "~984000,197000,30~984001,197001,31"),
            "--crs",
            "EPSG:2263");

    assertThat(info.at("/max/0").asDouble()).isCloseTo(984_001 * US_FOOT, within(1e-6));
    assertThat(info.at("/max/2").asDouble()).isCloseTo(31 * height, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.csv | X,Y,Z [fathoms]~1,2,3~4,5,6 | fathoms",
        "a.csv | X,Y,Z_fathom~1,2,3~4,5,6 | fathom",
        "a.csv | X,Y,Z~furlong,furlong,furlong~1,2,3~4,5,6 | furlong",
        "a.csv | X_chains,Y_chains,Z_chains~1,2,3~4,5,6 | chains",
        "a.txt | X Y Z~(m) (m) (chains)~1 2 3~4 5 6 | chains",
        "a.vpc | {\"features\": [{\"assets\": {\"data\": {\"href\": \"./gone.laz\"}}}]} | gone.laz"
      })
  void whatIsNotUnderstoodIsRefusedByName(String name, String text, String word)
      throws IOException {
    Run.of("info", file(name, text)).assertRefused(name, word);
  }

  @Test
  void namedColumnsKeepTheFilesUnitsAndNumberedIdsAreRows() throws IOException {
    JsonNode info =
        Run.json(
            "info",
            file("a.csv", "id,A [ft],B [ft],C [ft],class~#1,10.5,20,30,2~#2,100,20.5,30,2"),
            "--columns",
            "id,x,y,z");

    assertThat(info.get("points").asInt()).isEqualTo(2);
    assertThat(info.at("/max/0").asDouble()).isCloseTo(30.48, within(1e-9));
  }

  @Test
  void degreesUnderXAndYAndPlacesOutsideTheirSystemAreNoticed() throws IOException {
    Path cloud = file("a.csv", "x,y,z~11.50001,52.00001,100~11.50003,52.00002,101");

    assertThat(Run.json("info", cloud).get("warnings").toString()).contains("look like degrees");
    assertThat(Run.json("info", cloud, "--crs", "EPSG:25832").get("warnings").toString())
        .contains("far outside");
    Run.of(
            "trajectory",
            file(
                "t.csv",
                "time,x,y,z~0,11.5,52,100~1,11.50001,52.00001,100.5~2,11.50002,52.00002,101"),
            "--out",
            folder.resolve("o.csv"))
        .assertRefused("t.csv", "look like degrees");
  }

  @Test
  void levellingKeepsMarkedIdsUnitsAndLetters() throws IOException {
    Path table = folder.resolve("level.csv");
    Files.write(
        table,
        "from,to,dh,sigma\n,,m,mm\n,Čř,100,0\nČř,#12,1,2\n#12,B,1,2\n#B,Čř,5,2\n"
            .getBytes(Charset.forName("windows-1250")));
    assertThat(Run.json("network", table, "--out", folder).get("warnings").toString())
        .contains("level.cpg");
    assertThat(
            Run.json("network", table, "--encoding", "cp1250", "--out", folder)
                .get("heights")
                .has("Čř"))
        .isTrue();
    Run.of("network", table, "--encoding", "runes", "--out", folder).assertRefused("runes");
    file("level.cpg", "CP1250");

    JsonNode summary = Run.json("network", table, "--out", folder);

    assertThat(summary.get("heights").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("Čř", "#12", "B");
    assertThat(summary.at("/heights/B/height").asDouble()).isCloseTo(102, within(1e-9));
    assertThat(summary.at("/heights/B/sigma").asDouble())
        .isCloseTo(0.002 * Math.sqrt(2), within(1e-9));
  }

  @Test
  void strayByteAndIdsThatLookAlikeAreSaid() throws IOException {
    Path table = file("level.csv", "from,to,dh,sigma~,Ré,100,0~Ré,pier,1,0.001~Ré,Pier,1,0.001");
    Files.write(
        table,
        new byte[] {'R', (byte) 0xE9, ',', 'C', ',', '1', ',', '1', '\n'},
        StandardOpenOption.APPEND);

    JsonNode summary = Run.json("network", table, "--out", folder);

    assertThat(summary.get("heights").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("Ré", "pier", "Pier", "C");
    assertThat(summary.get("warnings").toString()).contains("Windows-1252", "differ only in case");
  }

  @ParameterizedTest
  @CsvSource({
    "<dH from='A' to='B' val='1' stdev='1'/>, <dH>",
    "<dh from='A' to='B' val='1' stddev='1'/>, stddev"
  })
  void misspeltGamaInputIsRefused(String line, String word) throws IOException {
    Run.of(
            "network",
            file(
                "n.gkf",
                "<gama-local><network><points-observations><height-differences>"
                    + line
                    + "</height-differences></points-observations></network></gama-local>"),
            "--out",
            folder)
        .assertRefused("n.gkf", word);
  }

  @Test
  void esriSpellingInGradsIsTheListedSystem() throws IOException {
    file(
        "a.prj",
        "PROJCS[\"NTF_Paris_Lambert_Zone_II\",GEOGCS[\"GCS_NTF_Paris\",DATUM[\"D_NTF\",SPHEROID[\"Clarke_1880_IGN\",6378249.2,293.466021293627]],"
            + "PRIMEM[\"Paris\",2.33722917],UNIT[\"Grad\",0.0157079632679489]],PROJECTION[\"Lambert_Conformal_Conic\"],PARAMETER[\"False_Easting\",600000.0],"
            + "PARAMETER[\"False_Northing\",2200000.0],PARAMETER[\"Central_Meridian\",0.0],PARAMETER[\"Standard_Parallel_1\",52.0],"
            + "PARAMETER[\"Scale_Factor\",0.99987742],PARAMETER[\"Latitude_Of_Origin\",52.0],UNIT[\"Meter\",1.0]]");

    assertThat(
            Run.json("info", file("a.xyz", "600000 2200000 1~600001 2200001 2"))
                .get("crs")
                .asText())
        .isEqualTo("EPSG:27572");
  }

  @Test
  void heightSystemReachesTheLayerAndTheRaster() throws Exception {
    Run.json(
        "compare",
        Scans.wall(folder.resolve("a.las"), 5, 1),
        Scans.wall(folder.resolve("b.las"), 5, 2),
        "--crs",
        "EPSG:25832+7837",
        "--out",
        folder);

    assertThat(
            Tools.run("ogrinfo", "-so", folder.resolve("deformation.gpkg").toString(), "patches"))
        .contains("VERTCRS[\"DHHN2016 height\"", "ID[\"EPSG\",25832]");
    assertThat(Tools.run("gdalinfo", folder.resolve("deformation.tif").toString()))
        .contains("HEIGHT_SYSTEM=DHHN2016 height");
    assertThat(
            VectorFile.of(folder.resolve("deformation.gpkg#patches")).ownFrame().reference().epsg())
        .isEqualTo(25_832);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1_709_564_783, 1_393_600_001})
  void unixAndGpsTimesAreWrittenAsAdjustedGpsTime(double time) throws IOException {
    Path placed = folder.resolve("placed.las");
    Run.json(
        "georeference",
        file(
            "raw.csv",
            String.format(Locale.ROOT, "x,y,z,time~1,0,0,%.1f~2,0,0,%.1f", time, time + 1)),
        "--trajectory",
        file(
            "track.csv",
            IntStream.range(0, 40)
                .mapToObj(
                    i ->
                        (1_393_600_000 + i / 10)
                            + "."
                            + i % 10
                            + ",52,9,100.000"
                            + i % 2
                            + ",0,0,0")
                .collect(Collectors.joining("~", "time,lat,lon,height,roll,pitch,heading~", ""))),
        "--mount",
        file(
            "mount.json",
            "{\"format\":1,\"kind\":\"kinematic\",\"leverArm\":[0,0,0],\"boresightDeg\":{\"roll\":0,\"pitch\":0,\"yaw\":0}}"),
        "--crs",
        "EPSG:25832",
        "--out",
        placed);

    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(placed)).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(bytes.getShort(6)).as("WKT and adjusted time").isEqualTo((short) 17);
    assertThat(bytes.getShort(92)).as("year").isGreaterThan((short) 2020);
    assertThat(bytes.getDouble(bytes.getInt(96) + 22)).isEqualTo(393_600_001);
  }

  @Test
  void whatASmallHeapCannotHoldIsRefusedBeforeItStarts() throws Exception {
    Path network =
        file(
            "level.csv",
            IntStream.range(0, 1900)
                .mapToObj(i -> i + "," + (i + 1) + ",1.5,0.001")
                .collect(Collectors.joining("~", "from,to,dh,sigma~,0,100,0~", "")));
    SplittableRandom random = new SplittableRandom(1);
    Path dense = folder.resolve("dense.las");
    LasWriter.write(
        dense,
        PointCloud.of(
            Stream.generate(() -> new Vector3(random.nextDouble(), random.nextDouble(), 0.5))
                .limit(400_000)
                .toList()),
        null);

    Run.inHeap("128m", "network", network, "--out", folder.resolve("n"))
        .assertRefused("need a heap of");
    Run.inHeap(
            "128m",
            "compare",
            dense,
            Files.copy(dense, folder.resolve("b.las")),
            "--cell",
            5,
            "--out",
            folder.resolve("c"))
        .assertRefused("in one patch", "smaller --cell");
  }

  @Test
  void markedIdsAreRowsUnlessTheSameIdStandsUnmarked() throws IOException {
    assertThat(
            Run.json(
                    "info",
                    file("a.csv", "id,x,y,z~#T1,1,2,3~%T2,4,5,6~T3,7,8,9~#T3,7,8,8~T4,7,9,9"))
                .get("points")
                .asInt())
        .isEqualTo(4);
  }

  @Test
  void unitInARemarkIsSaid() throws IOException {
    assertThat(
            Run.json("info", file("a.csv", "# Units: feet~X,Y,Z~1000,2,3~4,5,6"))
                .get("warnings")
                .toString())
        .contains("Units: feet");
  }

  /** Writes a text file, replacing each tilde in {@code text} by a line break. */
  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('~', '\n') + "\n");
  }
}
