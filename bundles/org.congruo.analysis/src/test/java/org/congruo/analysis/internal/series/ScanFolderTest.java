package org.congruo.analysis.internal.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.cloud.extras.PointExtras;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScanFolderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "250301_143005.xyz, 2025-03-01T14:30:05Z",
    "vz2000_20250301-1430.laz, 2025-03-01T14:30:00Z",
    "2025-03-01T14-30-05Z.laz, 2025-03-01T14:30:05Z",
    "2025/03/01/1430.laz, 2025-03-01T14:30:00Z",
    "2025-03-01/scan.xyz, 2025-03-01T00:00:00Z",
    "mar_20180601_dsm_1m.tif, 2018-06-01T00:00:00Z",
    "tile_512000_5862000.xyz,",
    "e07.xyz,"
  })
  void namesGiveDates(String name, String date) throws IOException {
    assertThat(
            ScanDates.of(
                    name, Files.writeString(folder.resolve("any"), "0 0 0"), ReadOptions.DEFAULT)
                .map(Instant::toString)
                .orElse(null))
        .isEqualTo(date);
  }

  @Test
  void gpsTimeGivesTheDateInUtc() throws IOException {
    PointCloud point =
        new PointCloud(
            new double[1],
            new double[1],
            new double[1],
            new double[] {
              GpsTime.startOf(LocalDate.of(2025, 3, 1), true) + 3600 - GpsTime.ADJUSTMENT
            },
            null,
            null,
            null);
    Path file = folder.resolve("e07.las");
    try (LasWriter out = new LasWriter(file, null, new LasWriter.Layout(0, true))) {
      out.append(point, new PointExtras(1));
    }
    assertThat(ScanDates.of("e07.las", file, ReadOptions.DEFAULT))
        .contains(Instant.parse("2025-03-01T01:00:00Z"));
  }

  @Test
  void aFileThatStillGrowsIsLeftAlone() throws IOException {
    Files.writeString(folder.resolve("e10.xyz"), "0 0 0");
    Files.writeString(folder.resolve("e9.xyz"), "0 0 1");
    Path growing = Files.writeString(folder.resolve("e11.xyz"), "0 0");
    Progress copying =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {
            try {
              Files.writeString(growing, " 2\n0 0", StandardOpenOption.APPEND);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }

          @Override
          public boolean isCancelled() {
            return false;
          }
        };
    assertThat(
            new ScanFolder(folder, folder.resolve("out"))
                .update(List.of(), ReadOptions.DEFAULT, false, copying))
        .extracting(ListedScan::name)
        .containsExactly("e9.xyz", "e10.xyz");
  }
}
