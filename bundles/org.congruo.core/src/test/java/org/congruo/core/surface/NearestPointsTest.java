package org.congruo.core.surface;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearestPointsTest {
  private static final int POINTS = 2000;

  /**
   * The coordinates are random integers below {@code bound}. A small bound produces many equal
   * distances.
   */
  @ParameterizedTest
  @CsvSource({"1, 1000", "12, 1000", "300, 1000", "2000, 1000", "12, 3", "12, 1"})
  void agreesWithSortingAllDistances(int count, int bound) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] columns = new double[3][];
    Arrays.setAll(columns, axis -> random.ints(POINTS, 0, bound).asDoubleStream().toArray());
    PointCloud cloud = PointCloud.of(columns[0], columns[1], columns[2]);
    Vector3 centre = cloud.point(700);
    double[] distances =
        cloud.points().stream().mapToDouble(point -> point.minus(centre).length()).toArray();
    double furthest = Arrays.stream(distances).sorted().toArray()[count - 1];

    assertThat(NearestPoints.of(cloud, centre, count))
        .isEqualTo(IntStream.range(0, POINTS).filter(i -> distances[i] <= furthest).toArray());
  }
}
