package org.congruo.core.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.voxel.Voxel;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class MatchingPartsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private PointCloud box(int count, double length, double width, double height) {
    return PointCloud.of(
        Stream.generate(
                () ->
                    new Vector3(
                        random.nextDouble(length),
                        random.nextDouble(width),
                        random.nextDouble(height)))
            .limit(count)
            .toList());
  }

  @Test
  void aPoseOfAnyAngleIsRecoveredFromItsPairs() {
    List<Vector3> from = box(5, 1, 1, 1).points();
    for (double angle : new double[] {0, 1, Math.PI, 5}) {
      Pose truth =
          new Pose(Rotation.about(new Vector3(1, -2, 3).unit(), angle), new Vector3(5, 6, -7));

      Pose found = Pose.fit(from, from.stream().map(truth::apply).toList());

      assertThat(found.distanceTo(truth, box(5, 9, 9, 9).points())).isLessThan(1e-9);
    }
  }

  @Test
  void aShiftIgnoresWhatRunsAlongItsOpenDirection() {
    Shift shift = new Shift(new Vector3(6, 0, 4), List.of(Vector3.EAST.times(3), Vector3.UP));

    assertThat(shift.statistic()).isCloseTo(20, within(1e-9));
    assertThat(shift.minus(new Vector3(3, 50, 4)).statistic()).isCloseTo(1, within(1e-9));
    assertThat(shift.widened(SimpleMatrix.diag(3, 100, 3)).statistic()).isCloseTo(7, within(1e-9));
    assertThat(shift.covariance(10).minus(SimpleMatrix.diag(9, 100, 1)).normF()).isLessThan(1e-9);
  }

  @Test
  void anEvenSampleHasOnePointOfEachCubeAndFavoursNoPlaceInTheFile() {
    PointCloud cloud =
        PointCloud.of(
            box(4000, 20, 20, 1).points().stream()
                .sorted(Comparator.comparingDouble(Vector3::z))
                .toList());

    PointCloud sample = EvenSample.of(cloud, 1);

    assertThat(sample.points().stream().map(at -> Voxel.containing(at, 1)))
        .containsExactlyInAnyOrderElementsOf(
            cloud.points().stream().map(at -> Voxel.containing(at, 1)).distinct().toList());
    assertThat(Columns.mean(sample.z())).isCloseTo(0.5, within(0.05));
    assertThat(EvenSample.sideFor(box(4000, 20, 20, 0.01), 400)).isCloseTo(1, within(0.1));
  }

  @Test
  void aPlaneHasItsNormalAndItsNoiseEvenWhereThePointsAreDenserThanThat() {
    OrientedCloud cloud = OrientedCloud.of(Reliefs.scan(1, 1000, 0.05, (x, y) -> 0));

    assertThat(cloud.size()).isGreaterThan(980);
    assertThat(
            IntStream.range(0, cloud.size())
                .mapToDouble(i -> Math.abs(cloud.normal(i).z()))
                .average()
                .orElseThrow())
        .isGreaterThan(0.98);
    assertThat(
            IntStream.range(0, cloud.size()).mapToDouble(cloud::thickness).average().orElseThrow())
        .isCloseTo(Reliefs.NOISE, withinPercentage(20));
  }

  @Test
  void aLineIsNoSurface() {
    assertThat(OrientedCloud.of(box(300, 30, 0.01, 0.0001)).size()).isZero();
  }

  @Test
  void aBallOfLeavesIsNoSurface() {
    assertThat(OrientedCloud.of(box(90, 1, 1, 1)).size()).isLessThan(80);
  }

  @Test
  void theNearestFeatureIsThatOfAFullSearch() {
    List<float[]> features = new ArrayList<>();
    List<Vector3> places = box(200, 1, 1, 1).points();
    places.forEach(at -> features.add(floats(at)));
    for (Vector3 probe : box(20, 1, 1, 1).points()) {
      assertThat(places.get(ShapeFeatures.nearest(floats(probe), features)))
          .isEqualTo(
              Collections.min(places, Comparator.comparingDouble(at -> at.minus(probe).length())));
    }
  }

  private static float[] floats(Vector3 place) {
    return new float[] {(float) place.x(), (float) place.y(), (float) place.z()};
  }

  private static double overlap(PointCloud moving, PointCloud fixed) {
    OrientedCloud own = OrientedCloud.of(moving);
    return new Correspondences(
            own,
            Ranking.range(0, own.size()),
            OrientedCloud.of(fixed),
            new Pose(Rotation.NONE, Vector3.ZERO),
            0.2,
            0)
        .overlap();
  }

  @Test
  void aSurfaceThatCrossesAnotherDoesNotOverlapIt() {
    PointCloud floor = Reliefs.scan(1, 1000, 0.3, (x, y) -> 0);

    assertThat(overlap(floor.moved(Rotation.about(Vector3.EAST, 1)::apply), floor)).isZero();
  }

  @Test
  void aThickPartIsNoExcuseForLyingFarOff() {
    PointCloud rough =
        Reliefs.scan(2, 1000, 2, (x, y) -> x > 0.4 ? 0.02 + 0.012 * random.nextGaussian() : 0);

    // The expected overlap is about 74%: all of the smooth 70% of the scan, and a seventh of the
    // rough 30%. That seventh lies within five sigmas of the plane.
    assertThat(overlap(rough, Reliefs.scan(1, 1000, 2, (x, y) -> 0))).isBetween(0.65, 0.78);
  }
}
