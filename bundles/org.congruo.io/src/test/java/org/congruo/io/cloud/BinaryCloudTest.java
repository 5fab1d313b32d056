package org.congruo.io.cloud;

import static org.assertj.core.api.Assertions.assertThat;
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
import java.util.Random;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.crs.MapProjection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryCloudTest {
  private static final PointCloud CLOUD =
      new PointCloud(
          new double[] {500_000.1234, 500_010.5},
          new double[] {5_800_000.0001, 5_799_990.25},
          new double[] {-1.5, 80.0002},
          new double[] {10.25, 10.5},
          new float[] {7, 65_535},
          new byte[] {2, (byte) 200},
          new short[] {1, 2});

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"EPSG:25832", "EPSG:2903"})
  void lasKeepsPointsAttributesAndCoordinateSystem(String crs) throws IOException {
    Path file = folder.resolve("a.las");
    LasWriter.write(file, CLOUD, MapProjection.named(crs).reference());
    ReadCloud read = ReadCloud.of(file);
    assertThat(read.cloud().x()).containsExactly(CLOUD.x(), within(5e-5));
    assertThat(read.cloud().y()).containsExactly(CLOUD.y(), within(5e-5));
    assertThat(read.cloud().z()).containsExactly(CLOUD.z(), within(5e-5));
    assertThat(read.cloud())
        .usingRecursiveComparison()
        .ignoringFields("x", "y", "z", "returns")
        .isEqualTo(CLOUD);
    assertThat(read.cloud().returns()).as("first of one").containsOnly(0x11);
    assertThat(read.facts().frame().reference().identifier()).isEqualTo(crs);
  }

  @Test
  void lasThatIsCutAnywhereIsRefused() throws IOException {
    Path file = folder.resolve("a.las");
    LasWriter.write(file, CLOUD, MapProjection.named("EPSG:25832").reference());
    byte[] whole = Files.readAllBytes(file);
    for (int length = 4; length < whole.length; length += 13) {
      ReadCloud.assertRefused(Files.write(file, Arrays.copyOf(whole, length)), "cut off");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"little", "big"})
  void plyIsReadInEitherByteOrderAfterItsFaces(String end) throws IOException {
    String header =
        "ply\r\nformat binary_"
            + end
            + "_endian 1.0\r\nelement face 1\r\nproperty list uchar int vertex_indices\r\nelement vertex 2\r\n"
            + "property ushort scalar_Intensity\r\nproperty double x\r\nproperty double y\r\nproperty float z\r\nend_header\r\n";
    ByteBuffer bytes =
        ByteBuffer.allocate(header.length() + 9 + 44)
            .order(end.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    bytes.put(header.getBytes(StandardCharsets.US_ASCII)).put((byte) 2).putInt(0).putInt(1);
    bytes
        .putChar((char) 40_000)
        .putDouble(1)
        .putDouble(2)
        .putFloat(3)
        .putChar((char) 1)
        .putDouble(4)
        .putDouble(5)
        .putFloat(6);
    Path file = Files.write(folder.resolve("a.ply"), bytes.array());
    assertThat(ReadCloud.of(file).points())
        .containsExactly(new Vector3(1, 2, 3), new Vector3(4, 5, 6));
    assertThat(ReadCloud.of(file).cloud().intensity()).containsExactly(40_000f, 1f);
    ReadCloud.assertRefused(
        Files.write(file, Arrays.copyOf(bytes.array(), bytes.limit() - 1)),
        "cut off",
        "1 of the 2");
  }

  /**
   * Without padding, the values are aligned and decoded in bulk. With padding, they are decoded one
   * by one.
   */
  @ParameterizedTest
  @CsvSource({"little, 0", "little, 3", "big, 0", "big, 3"})
  void longPlyKeepsItsOrderAndLeavesOutInvalidPoints(String end, int padding) throws IOException {
    // Enough points to fill the reader's first chunk (65,536) and its second (262,144), and to
    // start a third.
    int count = 330_000;
    String header =
        "ply\nformat binary_"
            + end
            + "_endian 1.0\nelement vertex "
            + count
            + "\n"
            + "property uchar spare\n".repeat(padding)
            + "property float z\nproperty float intensity\nproperty double y\nproperty double x\nend_header\n";
    ByteBuffer bytes =
        ByteBuffer.allocate(header.length() + count * (24 + padding))
            .order(end.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
            .put(header.getBytes(StandardCharsets.US_ASCII));
    List<Vector3> valid = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Vector3 point = new Vector3(i == 40_001 ? Double.NaN : 0.001 * i, -0.37 * i, i / 64.0);
      bytes.put(new byte[padding]).putFloat((float) point.z()).putFloat(i);
      bytes.putDouble(point.y()).putDouble(point.x());
      if (i != 40_001) {
        valid.add(point);
      }
    }
    ReadCloud read = ReadCloud.of(Files.write(folder.resolve("a.ply"), bytes.array()));
    assertThat(read.points()).isEqualTo(valid);
    assertThat(read.cloud().intensity()).startsWith(0, 1).endsWith(count - 1f);
    assertThat(read.facts().warnings()).singleElement().asString().contains("1 points without");
  }

  @Test
  void foreignFilesAreRefused() throws IOException {
    byte[] noise = new byte[5000];
    new Random(1).nextBytes(noise);
    ReadCloud.assertRefused(Files.write(folder.resolve("a.laz"), noise), "not a LAZ file");
    ReadCloud.assertRefused(Files.write(folder.resolve("a.xyz"), noise), "not a point cloud");
  }
}
