package org.congruo.io.cloud;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.work.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NoDataTest {
  /** Edge of the test grid in pixels, chosen so that the grid exceeds one batch of NoDataScreen. */
  private static final int SIDE = 200;

  private static final int ALL = SIDE * SIDE;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "-10000, 0, 12, 0, 300, -10000",
    "-10000, 0, 12, 0, 39000, -10000",
    "-9999, 100, 2000, 39999, 40000, -9999",
    "0, 400, 5, 100, 105, 0",
    "0, 400, 2100, 20000, 30000, 0",
    "0, 400, 0, 0, 30000, 0",
    "-9999, 0, 0, 0, 30000, -9999",
    "-99, 10, 0, 0, 30000, -99",
    "0, -120, 20, 0, 500, 0",
    "-99, 3, 10, 16383, 17000, -99",
    "-1234.5, 3, 10, 0, 3, -1234.5",
    "32767, 100, 900, 0, 500, 32767",
    "999, 100, 30, 0, 500, 999",
    "-9999, -4000, 1500, 0, 500, -9999",
    "-3.4028234663852886e38, 100, 5, 0, 500, -3.402823E+38"
  })
  void aFillIsLeftOutAndNamed(
      double fill, double lowest, double relief, int from, int to, String named)
      throws IOException {
    IntPredicate empty = i -> i >= from && i < to;
    double[] heights = heights(i -> empty.test(i) ? fill : lowest + relief * hills(i));
    for (Path file : List.of(grid(heights, ""), table(heights))) {
      ReadCloud read = ReadCloud.of(file);
      assertThat(read.cloud().z())
          .isEqualTo(
              IntStream.range(0, ALL)
                  .filter(empty.negate())
                  .mapToDouble(i -> heights[i])
                  .toArray());
      assertThat(read.warnings()).contains(Numbers.count(to - from) + " p", " of " + named + " w");
    }
  }

  static Stream<Arguments> realFlats() {
    return Stream.of(
        flat("lake", i -> Math.max(420, 400 + 100 * hills(i))),
        flat("sea beside a beach", i -> i < 30_000 ? 0 : 0.8 + 12 * hills(i)),
        flat("sea below mountains", i -> i < 30_000 ? 0 : 2000 * hills(i) * hills(i) * hills(i)),
        flat("roof", i -> i < 5000 ? 220 : 100 + hills(i)),
        flat("sunken platform", i -> i < 25_000 ? 80 : 100 + hills(i)),
        flat("two platforms", i -> i < 25_000 ? 100 : 180),
        flat("integers", i -> Math.rint(3000 * hills(i))),
        flat("integers on the sea floor", i -> Math.rint(-11_000 * hills(i))),
        flat("contours", i -> 100 * Math.rint(8 * hills(i))),
        flat("a steep peak", i -> i < 30 ? 200 + 90.1 * i : 100 * hills(i)),
        flat("level", i -> 100),
        flat("level sea floor", i -> -2000));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("realFlats")
  void realGroundStays(String name, IntToDoubleFunction ground) throws IOException {
    double[] heights = heights(ground);
    for (Path file : List.of(grid(heights, ""), table(heights))) {
      ReadCloud read = ReadCloud.of(file);
      assertThat(read.cloud().z()).isEqualTo(heights);
      assertThat(read.warnings()).isEmpty();
    }
  }

  @Test
  void severalFillsBesideTheDeclaredOne() throws IOException {
    double[] fills = {-9999, -10_000, 0, -32_768};
    ReadCloud read =
        ReadCloud.of(
            grid(
                heights(i -> i % 10 < 4 ? fills[i % 10] : 400 + hills(i)),
                "NODATA_value -32768\n"));
    assertThat(read.cloud().size()).isEqualTo(24_000);
    assertThat(read.warnings())
        .contains("4,000 pixels of -10000 and 4,000 pixels of -9999 and 4,000 pixels of 0 were");
  }

  @Test
  void aSheerPitStaysInAFileThatDeclaresItsFill() throws IOException {
    double[] heights = heights(i -> i < 500 ? 35 : 100 + hills(i));

    assertThat(ReadCloud.of(grid(heights, "")).cloud().size()).isEqualTo(ALL - 500);
    ReadCloud read = ReadCloud.of(grid(heights, "NODATA_value -9999\n"));
    assertThat(read.cloud().z()).isEqualTo(heights);
    assertThat(read.warnings()).contains("500 pixels of 35", "taken for a height");
  }

  @Test
  void aTileOfZerosStaysWithAWarning() throws IOException {
    ReadCloud read = ReadCloud.of(grid(heights(i -> 0), ""));

    assertThat(read.cloud().size()).isEqualTo(ALL);
    assertThat(read.warnings()).contains("all its pixels are 0");
  }

  @Test
  void zeroUnderALowCliffStaysWithAWarning() throws IOException {
    ReadCloud read = ReadCloud.of(grid(heights(i -> i < 500 ? 0 : 20 + hills(i)), ""));
    assertThat(read.cloud().size()).isEqualTo(ALL);
    assertThat(read.warnings()).contains("500 pixels of 0", "taken for a height");
  }

  @Test
  void aFillIsFoundThroughWhatResamplingMixedWithIt() throws IOException {
    ReadCloud read =
        ReadCloud.of(
            grid(
                heights(i -> i < 9000 ? -10_000 : i < 10_000 ? -9.99 * (i - 9000) : hills(i)), ""));
    assertThat(read.cloud().size()).isEqualTo(ALL - 9000);
    assertThat(read.warnings()).contains("9,000 pixels of -10000", "resampling");
  }

  @Test
  void theStrayPointsOfAScanStay() throws IOException {
    double[] heights = heights(i -> i == 7 ? 12.345 : i == 30_000 ? 1234.5 : 400 + hills(i));
    assertThat(ReadCloud.of(table(heights)).cloud().z()).isEqualTo(heights);
  }

  private static Arguments flat(String name, IntToDoubleFunction ground) {
    return Arguments.of(name, ground);
  }

  /** Returns rough hills between 0 and 1. */
  private static double hills(int pixel) {
    int row = pixel / SIDE;
    return 0.495 * (1 + Math.sin(pixel % SIDE / 13.0) * Math.cos(row / 7.0))
        + 0.01 * new Random(pixel * 7919L).nextDouble();
  }

  private static double[] heights(IntToDoubleFunction height) {
    return IntStream.range(0, ALL)
        .mapToDouble(height)
        .map(z -> Math.rint(1000 * z) / 1000 + 0.0)
        .toArray();
  }

  private Path grid(double[] heights, String more) throws IOException {
    StringBuilder text =
        new StringBuilder("ncols 200\nnrows 200\nxllcorner 1000\nyllcorner 0\ncellsize 1\n" + more);
    Arrays.stream(heights).forEach(z -> text.append(z).append('\n'));
    return Files.writeString(folder.resolve("a.asc"), text);
  }

  private Path table(double[] heights) throws IOException {
    return Files.write(
        folder.resolve("a.xyz"),
        IntStream.range(0, ALL)
            .mapToObj(i -> (1000.5 + i % SIDE) + " " + i / SIDE + " " + heights[i])
            .toList());
  }
}
