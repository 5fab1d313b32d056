package org.congruo.io.cloud;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.congruo.core.Progress;
import org.congruo.core.trajectory.Fix;
import org.congruo.io.trajectory.TrajectoryFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatedTablesTest {
  /** 10:00:00.25 UTC on Friday, 1 March 2024, in seconds of GPS week 2303. */
  private static final double FIRST = 5 * 86_400 + 36_000.25 + 18;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,x,y,z\n2024-03-01T10:00:00.25Z,1.5,2.5,3.5\n2024-03-01T11:00:01+01:00,4.5,5.5,6.5\n",
        "Zeit;X;Y;Z\n1.3.2024 10:00:00,25;1,5;2,5;3,5\n01.03.2024 10:00:01;4,5;5,5;6,5\n",
        "Date Time X Y Z\n2024/03/01 10:00:00.25 1.5 2.5 3.5\n2024/3/1 10:00:01 4.5 5.5 6.5\n"
      })
  void everyFormOfADateGivesTheSameTime(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), text);
    assertThat(TrajectoryFile.read(file, null, Progress.NONE).track().fixes())
        .extracting(Fix::time)
        .containsExactly(FIRST, FIRST + 0.75);
    assertThat(ReadCloud.of(file).cloud().time()[0]).isEqualTo(2303 * 604_800.0 + FIRST - 1e9);
  }

  @Test
  void dayAndMonthInUnknownOrderAreRefused() throws IOException {
    ReadCloud.assertRefused(
        Files.writeString(folder.resolve("a.csv"), "time,x,y,z\n03/01/2024 10:00,1.5,2.5,3.5\n"),
        "line 2",
        "day or the month");
  }
}
