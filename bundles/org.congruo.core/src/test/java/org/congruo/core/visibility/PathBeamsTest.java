package org.congruo.core.visibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.store.StoredScan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathBeamsTest {
  private static final Vector3 SOUTH = new Vector3(0, -1, 0);

  @Test
  void aPlaceNearAWallIsNeitherPassedNorOccluded() {
    Beams beams = drive(0.2, x -> x < 5 ? 5 : 9);

    assertThat(beams.at(new Vector3(2.45, 4.8, 0.05))).isEqualTo(Sight.PASSED);
    assertThat(beams.at(new Vector3(2.45, 4.97, 0.05))).isEqualTo(Sight.NOT_PASSED);
    assertThat(beams.isOccluded(new Vector3(2.45, 5.15, 0.05), SOUTH)).isFalse();
    assertThat(beams.isOccluded(new Vector3(2.45, 6, 0.05), SOUTH)).isTrue();
    assertThat(beams.isOccluded(new Vector3(2.45, 6, 0.05), Vector3.NORTH)).as("a back").isFalse();
  }

  @Test
  void aPlaceAtTheEdgeOfAShadowIsNeitherPassedNorOccluded() {
    Beams beams = drive(0.2, x -> x < 2.4 ? 3 : 9);

    assertThat(beams.at(new Vector3(2.4, 6, 0.05))).isEqualTo(Sight.NOT_PASSED);
    assertThat(beams.isOccluded(new Vector3(2.4, 6, 0.05), SOUTH)).isFalse();
  }

  @Test
  void beamsOfConsecutiveSlicesEncloseAPlace() {
    assertThat(drive(0.2, x -> 5).at(new Vector3(3, 4, 0.05))).isEqualTo(Sight.PASSED);
  }

  @Test
  void beamsOfTwoPassesDoNotEncloseAPlace() {
    List<Vector3> points =
        DoubleStream.of(2.8, 50, 3.2).boxed().flatMap(x -> profile(x, 5)).toList();
    double[] times = points.stream().mapToDouble(at -> at.x() == 3.2 ? 197.2 : at.x()).toArray();
    // The scanner drives out to 100 m, back to 3 m, and out again.
    Beams beams =
        along(
            points,
            times,
            new double[] {0, 100, 197, 200},
            time -> time <= 100 ? time : 3 + Math.abs(time - 197));

    assertThat(beams.at(new Vector3(3, 4, 0.05))).isEqualTo(Sight.NOT_PASSED);
  }

  @Test
  void profilesMayLieFurtherApartAtALongRange() {
    assertThat(drive(1.6, x -> 5).at(new Vector3(3.2, 4, 0.05))).isEqualTo(Sight.NOT_PASSED);
    assertThat(drive(1.6, x -> 600).at(new Vector3(3.2, 4, 0.05))).isEqualTo(Sight.PASSED);
  }

  @Test
  void aSliceVisitsOnlyBeamsThatRunTowardsAPlaceAndNearIt() {
    PathSlice slice =
        new PathSlice(
            Vector3.ZERO,
            Vector3.EAST,
            PointCloud.of(
                List.of(new Vector3(0.5, 5, 0), new Vector3(0.5, -5, 0), new Vector3(0.5, 0, 5))),
            new double[] {0.5, 0.5, 0.5});

    for (double y : new double[] {0.3, 0.8}) {
      List<Vector3> visited = new ArrayList<>();
      slice.visit(
          new Vector3(0.5, y, y - 0.5), 0.5, (quadrant, gap, beyond, way) -> visited.add(way));
      assertThat(visited).hasSize(1).allMatch(way -> way.y() > 0.99);
    }
  }

  /**
   * With trajectory nodes 2 s apart, every boundary between path slices falls exactly on a node.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.7, 2})
  void theBeamsOfAWaitingScannerStartWhereItWaits(double interval) {
    List<Vector3> wall =
        IntStream.range(0, 25)
            .mapToObj(i -> new Vector3(0.2 * (i % 5 - 2), 5, 0.2 * (i / 5 - 2)))
            .toList();
    double[] times = IntStream.range(0, 25).mapToDouble(i -> 15 + 0.01 * i).toArray();
    double[] known = IntStream.range(0, 36).mapToDouble(i -> interval * i).toArray();
    Beams beams = along(wall, times, known, time -> Math.max(0, time - 20));

    assertThat(beams.at(new Vector3(0.02, 1, 0.02))).isEqualTo(Sight.PASSED);
  }

  /**
   * Drives east at 1 m/s, with vertical profiles {@code step} metres apart. {@code wall} gives the
   * wall's y at each x.
   */
  private static Beams drive(double step, DoubleUnaryOperator wall) {
    List<Vector3> points = new ArrayList<>();
    for (double x = step / 2; x < 6; x += step) {
      profile(x, wall.applyAsDouble(x)).forEach(points::add);
    }
    return along(points, PointCloud.of(points).x(), new double[] {0, 6}, time -> time);
  }

  private static Stream<Vector3> profile(double x, double y) {
    return IntStream.rangeClosed(-10, 10).mapToObj(beam -> new Vector3(x, y, 0.02 * beam * y));
  }

  /**
   * Returns the beams of a scanner that moves along the x axis. Its trajectory has nodes at the
   * times {@code known}, and {@code east} gives x at each time.
   */
  private static Beams along(
      List<Vector3> points, double[] times, double[] known, DoubleUnaryOperator east) {
    Placement path =
        new Placement(
            new Timeline(known),
            Arrays.stream(known).map(east).mapToObj(Vector3.EAST::times).toList(),
            Collections.nCopies(known.length, Vector3.ZERO),
            new double[6][6],
            List.of(),
            Placement.SLOW_ERROR);
    PointCloud cloud = PointCloud.of(points);
    PointCloud timed = new PointCloud(cloud.x(), cloud.y(), cloud.z(), times, null, null, null);
    return new PathBeams(
        StoredScan.of(new Epoch("drive", timed, 0, List.of(), path)), Progress.NONE);
  }
}
