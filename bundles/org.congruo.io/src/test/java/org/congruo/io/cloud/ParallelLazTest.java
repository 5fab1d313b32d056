package org.congruo.io.cloud;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.work.Workers;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelLazTest {
  private static final String THREE_CHUNKS = "formats/las-laspy/autzen_trim.laz";
  private static final int POINTS_START = 96;

  @TempDir Path folder;

  /**
   * The files cover LAZ chunks of fixed size, layered chunks of variable size, and a single chunk.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        THREE_CHUNKS,
        "scans/lone-star/lone-star.laz",
        "formats/las-laspy/simple.copc.laz",
        "formats/las-laspy/simple.laz"
      })
  void threadsChangeNothing(String name) {
    assertSame(read(RealData.file(name), 3), read(RealData.file(name), 1));
  }

  @Test
  void aFileWithoutItsTableIsReadFromTheStart() throws IOException {
    ByteBuffer bytes = bytesOf(THREE_CHUNKS);
    bytes.putLong(bytes.getInt(POINTS_START), bytes.getInt(POINTS_START));
    assertSame(
        read(Files.write(folder.resolve("a.laz"), bytes.array()), 3),
        read(RealData.file(THREE_CHUNKS), 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {100_000, 400_000, 590_000})
  void aDamagedChunkIsAnError(int place) throws IOException {
    byte[] bytes = bytesOf(THREE_CHUNKS).array();
    Arrays.fill(bytes, place, place + 100, (byte) 0x55);
    Path file = Files.write(folder.resolve("a.laz"), bytes);
    assertThatThrownBy(() -> read(file, 3))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("decompression fails");
  }

  @Test
  void aHeaderWithMorePointsThanAnIntIsBelievedUntilTheyEnd() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.laz"), bytesOf(THREE_CHUNKS).putInt(107, 0xF000_0000).array());
    assertThatThrownBy(() -> read(file, 3))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("of 4,026,531,840 points");
  }

  private static ByteBuffer bytesOf(String name) throws IOException {
    return ByteBuffer.wrap(Files.readAllBytes(RealData.file(name))).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void assertSame(PointCloud cloud, PointCloud other) {
    assertThat(cloud.x()).isEqualTo(other.x());
    assertThat(cloud.y()).isEqualTo(other.y());
    assertThat(cloud.z()).isEqualTo(other.z());
    assertThat(cloud.time()).isEqualTo(other.time());
    assertThat(cloud.intensity()).isEqualTo(other.intensity());
    assertThat(cloud.classification()).isEqualTo(other.classification());
    assertThat(cloud.source()).isEqualTo(other.source());
  }

  private static PointCloud read(Path file, int threads) {
    CloudCollector all = new CloudCollector();
    CloudReader.read(file, ReadOptions.DEFAULT, all, new Workers(threads), Progress.NONE);
    return all.toCloud();
  }
}
