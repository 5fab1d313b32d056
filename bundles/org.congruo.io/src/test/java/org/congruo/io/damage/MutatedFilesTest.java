package org.congruo.io.damage;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Reading a damaged file must succeed or fail with an error that names the file, in bounded memory
 * and time.
 */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutatedFilesTest {
  private static final int TRIALS = 100;

  // Offsets in a LAS 1.4 header, and in a LASzip record that directly follows it.
  private static final int POINTS_START = 96;
  private static final int POINT_FORMAT = 104;
  private static final int RECORD_LENGTH = 105;
  private static final int POINT_COUNT = 247;
  private static final int CHUNK_SIZE = 441;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "layered.laz", "octree.copc.laz", "legacy.laz", "waveform.laz", "short.gsi", "long.gsi",
        "geoid.gtx", "shift.gsb", "geoid.tif", "text.obj", "text.stl", "binary.stl",
        "text.ply", "binary.ply", "surface.xml", "text.pcd", "binary.pcd", "packed.pcd"
      })
  void randomDamage(String name) throws IOException {
    byte[] whole = Samples.named(name, folder);
    Readers.read(write(name, whole));
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      refused += refuses(name, Mutations.of(whole, random), "trial " + trial) ? 1 : 0;
    }
    assertThat(refused).isPositive();
  }

  /**
   * Damages the last 300 bytes, which hold a LAZ sample's chunks and chunk table, or most of the
   * TIFF sample's tags.
   */
  @ParameterizedTest
  @ValueSource(strings = {"legacy.laz", "waveform.laz", "geoid.tif"})
  void aHugeCountAtEachOffset(String name) throws IOException {
    byte[] whole = Samples.named(name, folder);
    for (int at = whole.length - 300; at <= whole.length - Integer.BYTES; at++) {
      refuses(name, Mutations.withCount(whole, at, 10_000_000, LITTLE_ENDIAN), "offset " + at);
    }
  }

  @Test
  void aLazChunkThatStatesMorePointsThanItCanHold() throws IOException {
    ByteBuffer laz = sample("layered.laz");
    int count = 3_000_000;
    laz.putLong(POINT_COUNT, count).putInt(CHUNK_SIZE, count);
    laz.putInt(laz.getInt(POINTS_START) + Long.BYTES + laz.getChar(RECORD_LENGTH), count);

    assertRefused("a.laz", laz.array(), "decompression fails");
  }

  @Test
  void lazItemsOfAnotherPointFormat() throws IOException {
    // Change the header's point format to 8 (compressed). The record length is still valid, since
    // the surplus counts as extra bytes. However, the file lacks the colour and infrared items that
    // format 8 requires.
    ByteBuffer laz = sample("waveform.laz").put(POINT_FORMAT, (byte) 0x88);

    assertRefused("a.laz", laz.array(), "does not fit its point format");
  }

  @Test
  void lazTimesThatSwitchSequencesWithoutEnd() throws IOException {
    double[] values = new Random(1).doubles(100).toArray();
    Path file = folder.resolve("a.laz");
    LasWriter.write(file, new PointCloud(values, values, values, values, null, null, null), null);
    ByteBuffer laz = ByteBuffer.wrap(Files.readAllBytes(file)).order(LITTLE_ENDIAN);
    int start = laz.getInt(POINTS_START);
    // Overwrite the GPS times, which are the last of the chunk's nine layers. The chunk starts with
    // a raw point record, the point count, and the nine layer sizes.
    int end = (int) laz.getLong(start);
    int size = laz.getInt(start + Long.BYTES + laz.getChar(RECORD_LENGTH) + 9 * Integer.BYTES);
    Arrays.fill(laz.array(), end - size, end, (byte) 0xFF);

    assertRefused("a.laz", laz.array(), "decompression fails");
    // Remove the chunk table, so that laszip4j decodes the file.
    assertRefused("a.laz", laz.putLong(start, start).array(), "decompression fails");
  }

  @Test
  void aLazChunkSizeOfZero() throws IOException {
    ByteBuffer laz = sample("legacy.laz").putInt(CHUNK_SIZE, 0).putLong(POINT_COUNT, 1);
    laz.putLong(laz.getInt(POINTS_START), laz.getInt(POINTS_START));

    refuses("a.laz", laz.array(), "no chunk size");
  }

  @Test
  void veryLongRecordsAreReadInShorterChunks() throws IOException {
    Path file = folder.resolve("a.las");
    LasWriter.write(file, PointCloud.of(List.of(Vector3.UP)), null);
    ByteBuffer las = ByteBuffer.allocate(375 + 500 * 40_030).order(LITTLE_ENDIAN);
    las.put(Files.readAllBytes(file)).putChar(RECORD_LENGTH, (char) 40_030);
    Files.write(file, las.putLong(POINT_COUNT, 500).array());

    assertThat(
            CloudReader.readWithExtras(
                    file, ReadOptions.DEFAULT, (chunk, extras) -> {}, Progress.NONE)
                .points())
        .isEqualTo(500);
  }

  @Test
  void aPcdBlockThatStatesMoreThanItCanHold() throws IOException {
    String header = Samples.PCD.replace("POINTS 4", "POINTS 10000000") + "binary_compressed\n";
    ByteBuffer pcd = Samples.start(header).putInt(4).putInt(120_000_000).putInt(2);

    assertRefused("a.pcd", Samples.filled(pcd), "cannot be decompressed");
  }

  @Test
  void plyFacesBeforeAHugeCountOfVertices() throws IOException {
    String ply =
        """
        ply
        format ascii 1.0
        element face 1
        property list uchar int vertex_indices
        element vertex 2000000000
        property float x
        property float y
        property float z
        end_header
        3 0 2 1""";

    assertRefused("a.ply", Samples.bytes(ply), "cut off");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v 4.9e-324 0.1 0;v 0.30000000000000004 0.30000000000000004 0;v 0 0.2 0;v 0 0.1 0;f 1 2 3 4;",
        "v 0 2 0;v 3 3 0;v 0 2 1e-300;v 4.9e-324 0 0;v 0 0 1e-300;v 0 1e-9 0;f 1 2 3 4 5 6;"
      })
  void aFaceThatIsDegenerateWithinRoundingIsRead(String lines) throws IOException {
    assertThat(refuses("a.obj", Samples.bytes(lines.replace(';', '\n')), lines)).isFalse();
  }

  @Test
  void twoStlFacetsThatRunTogether() throws IOException {
    String stl = new String(sample("text.stl").array(), StandardCharsets.ISO_8859_1);
    String merged = stl.replace("endloop", "vertex 0 0 1\nvertex 5 5 2\nvertex 0 5 2\nendloop");

    assertRefused("a.stl", Samples.bytes(merged), "three vertices");
  }

  private void assertRefused(String name, byte[] bytes, String words) throws IOException {
    assertThat(refuses(name, bytes, words)).isTrue();
    assertThatThrownBy(() -> Readers.read(folder.resolve(name)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  private boolean refuses(String name, byte[] bytes, String damage) throws IOException {
    try {
      return Readers.refuses(write(name, bytes));
    } catch (RuntimeException | AssertionError fault) {
      throw new AssertionError(name + ", " + damage + ": " + fault, fault);
    }
  }

  private ByteBuffer sample(String name) throws IOException {
    return ByteBuffer.wrap(Samples.named(name, folder)).order(LITTLE_ENDIAN);
  }

  private Path write(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }
}
