package org.congruo.analysis.internal.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.congruo.analysis.Fixtures.surface;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.analysis.EpochFiles;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Check points on a slope of 10 m by 10 m that rises 0.1 m for each metre to the east. */
class CheckJobTest {
  @TempDir Path folder;

  /** Returns a check point that lies {@code residual} metres below the slope. */
  private static Vector3 point(double x, double y, double residual) {
    return new Vector3(x, y, 0.1 * x - residual);
  }

  private static PointCloud slope(double lift, int code) {
    PointCloud points = PointCloud.of(surface(50, 0.2, (x, y) -> 0.1 * x + lift));
    byte[] classes = new byte[points.size()];
    Arrays.fill(classes, (byte) code);
    return points.withClasses(classes);
  }

  private CheckSummary check(List<Vector3> points, Set<Integer> classes, PointCloud... clouds)
      throws IOException {
    List<Path> files = new ArrayList<>();
    for (PointCloud cloud : clouds) {
      Path file = folder.resolve(files.size() + ".las");
      LasWriter.write(file, cloud, null);
      files.add(file);
    }
    Path table =
        Files.writeString(
            folder.resolve("points.csv"),
            IntStream.range(0, points.size())
                .mapToObj(
                    i ->
                        "p"
                            + i
                            + ","
                            + points.get(i).x()
                            + ","
                            + points.get(i).y()
                            + ","
                            + points.get(i).z())
                .collect(Collectors.joining("\n", "id,x,y,z\n", "\n")));
    return new CheckJob(
            new EpochFiles("slope", files),
            new ReadOptions(null, classes, List.of()),
            table,
            null,
            null,
            null,
            0.05,
            folder.resolve("out"))
        .run(Progress.NONE);
  }

  @Test
  void groundClassIsUsedEvenIfOnlyALaterFileHasIt() throws IOException {
    CheckSummary found =
        check(
            List.of(point(3, 3, 0.02), point(7, 5, 0.04), point(10.2, 5, 0), point(40, 5, 0)),
            Set.of(),
            slope(3, 1),
            slope(0, 2));

    assertThat(found.points()).isEqualTo(4);
    assertThat(found.used()).isEqualTo(2);
    assertThat(found.bias()).isCloseTo(0.03, within(1e-4));
  }

  @Test
  void chosenClassesReplaceTheGround() throws IOException {
    assertThat(check(List.of(point(3, 3, 0)), Set.of(6), slope(3, 6), slope(0, 2)).bias())
        .isCloseTo(3, within(1e-4));
  }

  @Test
  void outlierIsNamedAmongUntestablePoints() throws IOException {
    List<Vector3> points = new ArrayList<>(List.of(point(40, 5, 0), point(5, 8, 0.5)));
    IntStream.range(1, 10).forEach(x -> points.add(point(x, 3, x % 2 == 0 ? 0.01 : -0.01)));

    assertThat(check(points, Set.of(), slope(0, 2)).outliers()).containsExactly("p1");
  }

  @Test
  void checkWithoutAnyPointOnTheCloudIsRefused() {
    assertThatThrownBy(() -> check(List.of(point(40, 5, 0)), Set.of(), slope(0, 2)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("points.csv");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
