package org.congruo.io.cloud;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextCloudTest {
  private static final List<Vector3> POINTS =
      List.of(
          new Vector3(500001.125, 5800002.25, -3.5), new Vector3(500004.001, 5800005.75, 6.125));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "500001.125 5800002.25 -3.5\n500004.001 5800005.75 6.125\n",
        "  500001.125\t 5800002.25   -3.5 17\r\n\r\n500004.001 5800005.75 +6.125 18",
        "500001.125,5800002.25,-3.5,\r500004.001,5800005.75,6.125,\r",
        "\uFEFFx;y;z\n500001,125;5800002,25;-3,5\n;;\n500004,001;5800005,75;6,125\n",
        "500001,125 5800002,25 \u22123,5\n500004,001 5800005,75 6,125\n",
        "Scan 3 of 2024 06 12, bridge\n\n\"Hochwert\";\"Rechtswert\";\"Höhe\"\n5.800.002,25;500.001,125;-3,5\n5.800.005,75;500.004,001;6,125\n",
        "//X Y Z\n2\n5.00001125e5 5.80000225E+6 -3.5\n500004.001 5800005.75 6.125\n",
        "ID,Northing [m],Easting [m],Z (mm)\n7,\"5,800,002.25\",\"500,001.125\",-3500\n8,\"5,800,005.75\",\"500,004.001\",6125\n",
        "x,y,z,time\n500001.125,5800002.25,-3.5,\n500004.001,5800005.75,6.125,\n",
        "P1 500001.125 5800002.25 -3.5\nP2 500004.001 5800005.75 6.125\n",
        "1 500001.125 5800002.25 -3.5\n# moved the tripod\n2 500004.001 5800005.75 6.125\n",
        "500001.125 5800002.25 -3.5\nnan nan nan\n500004.001 5800005.75 6.125\n"
      })
  void everyWayOfWritingGivesTheSamePoints(String text) throws IOException {
    for (Charset charset :
        List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16, StandardCharsets.UTF_16LE)) {
      assertThat(ReadCloud.of(Files.writeString(folder.resolve("a.txt"), text, charset)).points())
          .isEqualTo(POINTS);
    }
  }

  @Test
  void attributesComeFromTheHeaderOrTheOption() throws IOException {
    Path file = write("intensity,x,y,z,GpsTime,Classification\n70,1,2,3,10.5,2\n80,4,5,6,11.5,6\n");
    PointCloud ground = ReadCloud.of(file, new ReadOptions(null, Set.of(6), List.of())).cloud();
    assertThat(ground.time()).containsExactly(11.5);
    assertThat(ground.intensity()).containsExactly(80f);
    assertThat(
            ReadCloud.of(file, new ReadOptions(null, Set.of(), List.of("z", "skip", "y", "x")))
                .cloud()
                .point(0))
        .isEqualTo(new Vector3(3, 2, 70));
  }

  @Test
  void faultsAreNamedByLine() throws IOException {
    ReadCloud.assertRefused(
        Files.writeString(
            folder.resolve("sum.csv"), "id,x,y,z\nA,1.5,2,3\nB,1.5,2,3\nTotal,3.0,4,6\n"),
        "line 4",
        "sums up");
    String good = "1.000 2.000 3.000\n".repeat(30);
    ReadCloud.assertRefused(
        write(good + "1.000 two 3.000\n" + good), "line 31", "y (column 2)", "two");
    ReadCloud.assertRefused(write("1.000 two 3.000\n" + good), "line 1");
    ReadCloud.assertRefused(write(good + "#N/A 2.000 3.000\n"), "line 31", "#N/A");
    ReadCloud.assertRefused(write(good + "1.000 2.0"), "line 31", "cut off");
    ReadCloud.assertRefused(write(good + "1.000 2.000 3.0"), "cut off");
    ReadCloud.assertRefused(write("a,b,c,d\n1,2,3,4\n"), "--columns");
    ReadCloud.assertRefused(write("Dear colleague,\nthe scans follow.\n"), "not a point cloud");
    ReadCloud.assertRefused(write(""), "empty");
    ReadCloud.assertRefused(folder.resolve("absent.xyz"), "no such file");
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("a.xyz"), text);
  }
}
