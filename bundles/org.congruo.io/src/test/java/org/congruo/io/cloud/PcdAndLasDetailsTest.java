package org.congruo.io.cloud;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.crs.MapProjection;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PcdAndLasDetailsTest {
  private static final String HEADER =
      "# .PCD v0.7\nVERSION 0.7\nFIELDS x _ y z intensity\nSIZE 4 1 4 8 2\nTYPE F U F F U\nCOUNT 1 2 1 1 1\nWIDTH 2\nHEIGHT 1\nVIEWPOINT 0 0 0 1 0 0 0\nPOINTS 2\nDATA ";

  @TempDir Path folder;

  private final CloudCollector points = new CloudCollector();

  @ParameterizedTest
  @ValueSource(strings = {"ascii", "binary", "binary_compressed"})
  void pcdGivesItsPointsAndIsRefusedWhenCutOff(String data) throws IOException {
    ByteBuffer out =
        ByteBuffer.allocate(400)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((HEADER + data + "\n").getBytes(StandardCharsets.US_ASCII));
    switch (data) {
      case "ascii" -> out.put("1 0 0 2 3 40000\n1 0 0 5 6 7\n".getBytes(StandardCharsets.US_ASCII));
      case "binary" ->
          out.putFloat(1)
              .putChar('\0')
              .putFloat(2)
              .putDouble(3)
              .putChar((char) 40_000)
              .putFloat(1)
              .putChar('\0')
              .putFloat(5)
              .putDouble(6)
              .putChar((char) 7);
      // LZF data: 4 literal bytes, a back reference that repeats them, and 32 more literal bytes.
      default ->
          out.putInt(40)
              .putInt(40)
              .put((byte) 3)
              .putFloat(1)
              .put((byte) 0x40)
              .put((byte) 3)
              .put((byte) 31)
              .putInt(0)
              .putFloat(2)
              .putFloat(5)
              .putDouble(3)
              .putDouble(6)
              .putChar((char) 40_000)
              .putChar((char) 7);
    }

    read(Files.write(folder.resolve("a.pcd"), Arrays.copyOf(out.array(), out.position())));

    assertThat(points.toCloud().points())
        .containsExactly(new Vector3(1, 2, 3), new Vector3(1, 5, 6));
    assertThat(points.toCloud().intensity()).containsExactly(40_000, 7);
    Path cut =
        Files.write(folder.resolve("cut.pcd"), Arrays.copyOf(out.array(), out.position() - 12));
    assertThatThrownBy(() -> read(cut))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cut off");
  }

  @Test
  void aViewpointMovesNoPointAndSaysSo() throws IOException {
    for (String pose : List.of("0 0 0 1 0 0 0", "100 200 5 1 0 0 0", "0 0 0 0.7071 0 0 0.7071")) {
      String text =
          "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nVIEWPOINT "
              + pose
              + "\nPOINTS 1\nDATA ascii\n1 2 3\n";
      ReadCloud read = ReadCloud.of(Files.writeString(folder.resolve("posed.pcd"), text));
      assertThat(read.points()).containsExactly(new Vector3(1, 2, 3));
      assertThat(read.warnings().contains("VIEWPOINT")).isEqualTo(!pose.equals("0 0 0 1 0 0 0"));
    }
  }

  @Test
  void virtualCloudIsItsTiles() throws IOException {
    LasWriter.write(folder.resolve("a.las"), PointCloud.of(List.of(Vector3.UP)), null);
    LasWriter.write(folder.resolve("b.las"), PointCloud.of(List.of(Vector3.EAST)), null);

    Files.writeString(folder.resolve("a.prj"), "EPSG:25832");
    Files.writeString(folder.resolve("b.prj"), "EPSG:25832");
    CloudFacts facts =
        read(
            Files.writeString(
                folder.resolve("all.vpc"),
                "{\"features\": [{\"assets\": {\"data\": {\"href\": \"./a.las\"}}}, {\"assets\": {\"data\": {\"href\": \"b.las\"}}}]}"));

    assertThat(points.toCloud().points()).containsExactly(Vector3.UP, Vector3.EAST);
    assertThat(facts.frame().reference().epsg()).isEqualTo(25_832);
  }

  @ParameterizedTest
  @CsvSource({"3, 1, 3, gives both", "0, 1, 1, room for 3"})
  void countsThatDisagreeAreSaid(int legacy, long extended, int expected, String warning)
      throws IOException {
    CloudFacts facts = read(lasWithCounts(legacy, extended));

    assertThat(facts.points()).isEqualTo(expected);
    assertThat(facts.warnings().toString()).contains(warning);
  }

  @Test
  void countBeyondTheFileIsRefusedAtOnce() throws IOException {
    Path file = lasWithCounts(0, 3_000_000_000L);

    assertThatThrownBy(() -> read(file)).hasMessageContaining("3 of the 3,000,000,000 points");
  }

  @Test
  void infraredAndExtraBytesAreCarriedOver() throws IOException {
    PointExtras.Layout layout = new PointExtras.Layout(true, 3, new byte[192]);
    PointExtras extras = new PointExtras(1, layout);
    extras.setColour(0, 300, 2, 3);
    extras.setInfrared(0, (char) 4321);
    extras.setExtraBytes(0, ByteBuffer.wrap(new byte[] {7, 8, 9}), 0);
    Path file = folder.resolve("a.las");
    try (LasWriter writer = new LasWriter(file, null, new LasWriter.Layout(300, false, layout))) {
      writer.append(PointCloud.of(List.of(Vector3.UP)), extras);
    }
    List<PointExtras> found = new ArrayList<>();

    CloudReader.readWithExtras(
        file, ReadOptions.DEFAULT, (chunk, own) -> found.add(own), Progress.NONE);

    assertThat(Files.readAllBytes(file)).hasSize(375 + 54 + 192 + 41).endsWith(0xE1, 0x10, 7, 8, 9);
    assertThat(found.get(0).layout().description()).hasSize(192);
    assertThat(found.get(0).getPair(0, PointExtras.INFRARED)).isEqualTo((char) 4321);
    assertThat(found.get(0).get(0, PointExtras.EXTRA + 2)).isEqualTo((byte) 9);
  }

  @ParameterizedTest
  @CsvSource({"extrabytes.las, extra.laz, 1065, 27", "1_4_w_evlr.las, 1_4_w_evlr.laz, 1000, 0"})
  void lazCarriesAllThatItsPlainTwinDoes(String las, String laz, int count, int extraBytes) {
    PointExtras plain = extrasOf(RealData.file("formats/las-laspy/" + las));
    PointExtras packed = extrasOf(RealData.file("formats/las-laspy/" + laz));

    assertThat(packed.layout().extraBytes()).isEqualTo(extraBytes);
    for (int point = 0; point < count; point++) {
      for (int place = 0; place < PointExtras.EXTRA + extraBytes; place++) {
        assertThat(packed.get(point, place)).isEqualTo(plain.get(point, place));
      }
    }
  }

  /**
   * Sums each byte of the colour, infrared and extra bytes over all points. The expected sums come
   * from decoding the files with laz-perf.
   */
  @ParameterizedTest
  @CsvSource({
    "formats/las-laspy/append-bug.laz, 0 4170052 0 4369914 0 4162790 0 4656711 0 0 0",
    "epochs/amsterdam-mls/run1.laz, 0 0 0 0 0 0 249392 0"
  })
  void lazCarriesColourInfraredAndExtraBytes(String name, String expected) {
    long[] sums = new long[expected.split(" ", -1).length];
    CloudReader.readWithExtras(
        RealData.file(name),
        ReadOptions.DEFAULT,
        (chunk, extras) -> {
          for (int i = 0; i < chunk.size() * sums.length; i++) {
            int place = i % sums.length;
            int skipped = place >= 6 && !extras.layout().infrared() ? 2 : 0;
            sums[place] += extras.get(i / sums.length, PointExtras.COLOUR + place + skipped) & 0xFF;
          }
        },
        Progress.NONE);

    assertThat(Arrays.toString(sums).replaceAll("[^\\d ]", "")).isEqualTo(expected);
  }

  @Test
  void clearWktBitMeansThatTheKeysHoldTheSystem() throws IOException {
    Path file = folder.resolve("a.las");
    LasWriter.write(
        file,
        PointCloud.of(List.of(new Vector3(500_000, 5_800_000, 1))),
        MapProjection.named("EPSG:25833").reference());
    byte[] own = Files.readAllBytes(file);
    int start = own.length - 30;
    ByteBuffer both =
        ByteBuffer.allocate(own.length + 70).order(ByteOrder.LITTLE_ENDIAN).put(own, 0, start);
    both.put(start + 2, "LASF_Projection".getBytes(StandardCharsets.US_ASCII))
        .putChar(start + 18, (char) 34_735)
        .putChar(start + 20, (char) 16)
        .position(start + 54);
    IntStream.of(1, 1, 0, 1, 3072, 0, 1, 25_832).forEach(value -> both.putChar((char) value));
    both.put(own, start, 30).putInt(96, start + 70).putInt(100, 2);

    assertThat(read(Files.write(file, both.array())).frame().reference().epsg()).isEqualTo(25_833);
    assertThat(read(Files.write(file, both.put(6, (byte) 0).array())).frame().reference().epsg())
        .isEqualTo(25_832);
  }

  @Test
  void lasInFeetStatesTheUnitOfItsHeights() throws IOException {
    Path file = folder.resolve("a.las");
    LasWriter.write(
        file,
        PointCloud.of(List.of(new Vector3(300_000, 60_000, 30))),
        MapProjection.named("EPSG:2263").reference());

    CloudFacts facts = read(file);

    assertThat(facts.warnings()).isEmpty();
    assertThat(facts.frame().heightSystem()).isNull();
    assertThat(facts.bounds().max().z()).isCloseTo(30, within(1e-4));
  }

  @Test
  void classForOverlapBecomesItsFlag() throws IOException {
    Path file = folder.resolve("a.las");
    LasWriter.write(file, PointCloud.of(List.of(Vector3.UP)), null);
    byte[] bytes = Files.readAllBytes(file);
    bytes[104] = 1;
    bytes[375 + 15] = 12;

    assertThat(extrasOf(Files.write(file, bytes)).get(0, PointExtras.FLAGS)).isEqualTo((byte) 8);
  }

  private static PointExtras extrasOf(Path file) {
    List<PointExtras> found = new ArrayList<>();
    CloudReader.readWithExtras(
        file, ReadOptions.DEFAULT, (chunk, own) -> found.add(own), Progress.NONE);
    return found.get(0);
  }

  private Path lasWithCounts(int legacy, long extended) throws IOException {
    Path file = folder.resolve("a.las");
    LasWriter.write(file, PointCloud.of(List.of(Vector3.UP, Vector3.EAST, Vector3.NORTH)), null);
    return Files.write(
        file,
        ByteBuffer.wrap(Files.readAllBytes(file))
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(107, legacy)
            .putLong(247, extended)
            .array());
  }

  private CloudFacts read(Path file) {
    return CloudReader.read(file, ReadOptions.DEFAULT, points, Progress.NONE);
  }
}
