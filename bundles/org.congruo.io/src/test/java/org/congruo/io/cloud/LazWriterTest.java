package org.congruo.io.cloud;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.mreutegg.laszip4j.LASPoint;
import com.github.mreutegg.laszip4j.LASReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.extras.PointExtras;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;

/**
 * Tests that a LAZ file holds exactly the same data as an uncompressed LAS file, also when LASzip's
 * decoder reads it.
 */
class LazWriterTest {
  private static final int COUNT = 110_000;
  private static final int EXTRA_BYTES = 5;

  @TempDir Path folder;

  /**
   * Writes a test cloud. Most attributes repeat from one point to the next, as in a real survey.
   * When an attribute does change, it can take any value.
   */
  private Path write(String name, int format) throws IOException {
    SplittableRandom random = new SplittableRandom(format);
    PointExtras.Layout layout = new PointExtras.Layout(format == 8, EXTRA_BYTES, new byte[0]);
    PointExtras extras = new PointExtras(COUNT, layout);
    PointCloud cloud =
        new PointCloud(
            new double[COUNT],
            new double[COUNT],
            new double[COUNT],
            new double[COUNT],
            new float[COUNT],
            new byte[COUNT],
            new short[COUNT]);
    byte[] now = new byte[16 + EXTRA_BYTES];
    ByteBuffer fields = ByteBuffer.wrap(now);
    double[] steps = {0, 1e-5, 1e-5, 2e-5, -1e-4, 3, 1e5};
    for (int i = 0; i < COUNT; i++) {
      now[random.nextInt(now.length)] = (byte) random.nextInt(256);
      int last = Math.max(0, i - 1);
      for (double[] column : List.of(cloud.x(), cloud.y(), cloud.z())) {
        column[i] = column[last] + random.nextInt(-5000, 5000) * 1e-4;
      }
      cloud.time()[i] = cloud.time()[last] + steps[random.nextInt(steps.length)];
      cloud.intensity()[i] = fields.getChar(0);
      cloud.classification()[i] = now[2];
      cloud.source()[i] = now[3];
      extras.setReturn(i, now[4] & 15, now[5] & 15);
      // Clear the "withheld" flag (4), since the reader would skip such points.
      extras.setScan(i, now[6] & ~4, now[7], now[8]);
      extras.setColour(i, fields.getChar(9), fields.getChar(11), fields.getChar(13));
      extras.setInfrared(i, fields.getChar(14));
      extras.setExtraBytes(i, fields, 16);
    }
    Path file = folder.resolve(name);
    try (LasWriter out =
        new LasWriter(file, null, new LasWriter.Layout(format > 6 ? 65_535 : 0, false, layout))) {
      out.append(cloud, extras);
    }
    return file;
  }

  private List<ByteBuffer> recordsOfCopy(Path file) throws IOException {
    Path copy = folder.resolve("copy.las");
    try (LasWriter out =
        new LasWriter(
            copy, null, CloudReader.layoutOf(file, ReadOptions.DEFAULT, false).orElseThrow())) {
      CloudReader.readWithExtras(
          file,
          ReadOptions.DEFAULT,
          (chunk, extras) -> {
            try {
              out.append(chunk, extras);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          },
          Progress.NONE);
    }
    return recordsOf(copy);
  }

  private static List<ByteBuffer> recordsOf(Path plain) throws IOException {
    ByteBuffer all = ByteBuffer.wrap(Files.readAllBytes(plain)).order(ByteOrder.LITTLE_ENDIAN);
    int length = all.getChar(105);
    return IntStream.range(0, COUNT)
        .mapToObj(i -> all.slice(all.getInt(96) + i * length, length))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 7, 8})
  void everyByteComesBack(int format) throws IOException {
    List<ByteBuffer> plain = recordsOf(write("plain.las", format));

    assertThat(recordsOfCopy(write("packed.laz", format)).equals(plain)).as("LAZ").isTrue();
    assertThat(
            recordsOfCopy(write("tree.copc.laz", format)).stream()
                .sorted()
                .toList()
                .equals(plain.stream().sorted().toList()))
        .as("COPC")
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({"6, a.laz", "7, a.laz", "8, a.laz", "6, a.copc.laz", "8, a.copc.laz"})
  void laszipReadsTheSamePoints(int format, String name) throws IOException {
    assertThat(byLaszip(write(name, format)).equals(byLaszip(write("plain.las", format)))).isTrue();
  }

  private static List<String> byLaszip(Path file) {
    List<String> points = new ArrayList<>();
    for (LASPoint point : new LASReader(file.toFile()).getPoints()) {
      points.add(
          List.of(
                  point.getX(),
                  point.getY(),
                  point.getZ(),
                  point.getGPSTime(),
                  (int) point.getIntensity(),
                  (int) point.getPointSourceID(),
                  point.getClassification(),
                  point.getUserData())
              + (point.hasRGB()
                  ? " "
                      + (int) point.getRed()
                      + " "
                      + (int) point.getGreen()
                      + " "
                      + (int) point.getBlue()
                  : ""));
    }
    assertThat(points).hasSize(COUNT);
    return points.stream().sorted().toList();
  }

  @Test
  void theIndexSkipsWhatLiesOutsideABox() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    PointCloud ground =
        PointCloud.of(
            Stream.generate(
                    () ->
                        new Vector3(
                            random.nextInt(80_000) / 100.0, random.nextInt(80_000) / 100.0, 1))
                .limit(600_000)
                .toList());
    Path file = folder.resolve("ground.copc.laz");
    LasWriter.write(file, ground, null);
    Envelope box = new Envelope(10.005, 60.005, 700.005, 750.005);
    CloudCollector read = new CloudCollector();
    CloudReader.readToCopy(
        file,
        ReadOptions.DEFAULT,
        Optional.of(box),
        (chunk, extras) -> read.accept(chunk),
        Progress.NONE);
    ToLongFunction<PointCloud> inside =
        cloud ->
            cloud.points().stream().filter(point -> box.contains(point.x(), point.y())).count();
    PointCloud found = read.toCloud();

    assertThat(found.size()).isLessThan(ground.size() / 2);
    assertThat(inside.applyAsLong(found)).isEqualTo(inside.applyAsLong(ground)).isPositive();
  }
}
