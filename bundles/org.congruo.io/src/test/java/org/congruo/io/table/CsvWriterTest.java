package org.congruo.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvWriterTest {
  @TempDir Path folder;

  @Test
  void numbersArePlainUnlessTiny() throws IOException {
    assertThat(written(-0.0, 1e-4, -1.25e-5, 1.5e-7, 1e-7, 3e-12, 12_345_678.5, 1e7, Double.NaN))
        .containsExactly(
            "0.0",
            "0.0001",
            "-0.0000125",
            "0.00000015",
            "1.0E-7",
            "3.0E-12",
            "12345678.5",
            "10000000",
            "");
  }

  @Test
  void numbersComeBackExactly() throws IOException {
    Random random = new Random(1);
    double[] values = new double[20_000];
    Arrays.setAll(values, i -> random.nextGaussian() * Math.pow(10, i % 25 - 12));
    assertThat(Arrays.stream(written(values)).mapToDouble(Double::parseDouble).toArray())
        .isEqualTo(values);
  }

  private String[] written(double... values) throws IOException {
    Path file = folder.resolve("a.csv");
    try (CsvWriter out = new CsvWriter(file, List.of("values"))) {
      out.row(values);
    }
    return Files.readAllLines(file).get(1).split(",", -1);
  }
}
