package org.congruo.core.classify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.RayCastEpochs;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.simulation.RockFace;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;
import org.congruo.testkit.RayCastSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurfaceLabelsTest {
  private static final double[][] STATIONS = {{-3, -4, 1.6}, {5, -3, 1.6}};

  private static final List<RayCastSite.Hit> GARDEN =
      new RayCastSite()
          .box(-8, 6, 0, 8, 6.3, 4)
          .bush(0, 4.6, 1, 1)
          .bush(-5, 2, 0.5, 0.7)
          .box(3, 1, 0, 3.15, 1.15, 5)
          .scan(1, 0.2, STATIONS);

  @Test
  void bushesGoAndTheWallBehindThemAndAPoleStay() {
    SurfaceLabels labels = labelled(RayCastEpochs.of(GARDEN, STATIONS), 2);

    assertThat(shareSolid(labels, RayCastSite.Hit::leaf)).isLessThan(0.03);
    assertThat(shareSolid(labels, hit -> !hit.leaf())).isGreaterThan(0.99);
    assertThat(shareSolid(labels, hit -> hit.y() > 5.9 && Math.abs(hit.x()) < 2 && hit.z() < 2))
        .isGreaterThan(0.95);
    assertThat(
            shareSolid(labels, hit -> hit.z() > 0.2 && Math.hypot(hit.x() - 3, hit.y() - 1) < 0.3))
        .isGreaterThan(0.95);
  }

  @Test
  void oneTuftOnAWideFloorIsNotPassedOver() {
    SplittableRandom random = new SplittableRandom(1);
    List<Vector3> points =
        IntStream.range(0, 600_000)
            .mapToObj(
                i ->
                    i < 600
                        ? new Vector3(
                            3 + random.nextDouble(0.3),
                            3 + random.nextDouble(0.3),
                            random.nextDouble(0.06, 0.36))
                        : new Vector3(
                            random.nextDouble(20),
                            random.nextDouble(20),
                            0.002 * random.nextGaussian()))
            .toList();
    SurfaceLabels labels = labelled(scanOf(points), 2);

    assertThat(IntStream.range(0, 600).filter(i -> labels.of(i).isSolid()).count()).isLessThan(30);
    assertThat(IntStream.range(600, points.size()).filter(i -> !labels.of(i).isSolid()).count())
        .isLessThan(30);
  }

  @Test
  void theLabelsDoNotDependOnTheThreads() {
    SurfaceLabels one = labelled(RayCastEpochs.of(GARDEN), 1);
    SurfaceLabels three = labelled(RayCastEpochs.of(GARDEN), 3);

    assertThat(GARDEN).hasSizeGreaterThan(250_000);
    assertThat(IntStream.range(0, GARDEN.size()).filter(i -> one.of(i) != three.of(i)).count())
        .isZero();
  }

  @Test
  void nothingIsLeftOutWhereTheGroundIsDeclaredBare() {
    SurfaceLabels labels =
        new SurfaceLabels(
            RayCastEpochs.of(GARDEN), place -> place.x() < -3, false, Workers.ONE, Progress.NONE);

    assertThat(shareSolid(labels, hit -> hit.x() < -3)).isEqualTo(1);
    assertThat(shareSolid(labels, hit -> hit.leaf() && hit.x() > -3)).isLessThan(0.03);
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0.15", "0.3, 0.15", "0.3, 0.6"})
  void gravelAndRubbleStay(double size, double step) {
    SplittableRandom random = new SplittableRandom(1);
    RayCastSite site = new RayCastSite();
    for (int block = 0; block < 400; block++) {
      double x = random.nextDouble(-8, 8) * size;
      double y = random.nextDouble(-8, 8) * size;
      site.box(
          x,
          y,
          0,
          x + size * random.nextDouble(0.5, 1.5),
          y + size * random.nextDouble(0.5, 1.5),
          size * random.nextDouble(0.3, 1.5));
    }
    List<RayCastSite.Hit> hits = site.scan(1, step, new double[] {0, -3 - 8 * size, 1.6});
    SurfaceLabels labels = labelled(RayCastEpochs.of(hits), 2);
    int[] stones = IntStream.range(0, hits.size()).filter(i -> hits.get(i).z() > 0.01).toArray();

    assertThat(Arrays.stream(stones).filter(i -> labels.of(i).isSolid()).count())
        .isGreaterThan((long) (0.97 * stones.length));
  }

  @ParameterizedTest
  @CsvSource({"0.001, 0.007, 0", "0.02, 0.02, 0", "0.002, 0.002, 0.03"})
  void aWallStaysUnderDarkPaintLoudNoiseOrTwoScansThatDisagree(
      double left, double right, double apart) {
    SplittableRandom random = new SplittableRandom(1);
    List<Vector3> wall =
        IntStream.range(0, 60_000)
            .mapToObj(
                i ->
                    new Vector3(
                        (i % 3 == 0 ? apart : 0)
                            + (i < 30_000 ? left : right) * random.nextGaussian(),
                        i / 15_000.0,
                        random.nextDouble(3)))
            .toList();
    SurfaceLabels labels = labelled(scanOf(wall), 2);

    assertThat(IntStream.range(0, wall.size()).filter(i -> !labels.of(i).isSolid()).count())
        .isLessThan(wall.size() / 200);
  }

  @Test
  void sparseAirborneDataLoseTheirTreesAndKeepAHeapAndARoof() {
    SplittableRandom random = new SplittableRandom(1);
    List<Vector3> points = new ArrayList<>();
    BitSet trees = new BitSet();
    for (int i = 0; i < 20_000; i++) {
      double x = random.nextDouble(200);
      double y = random.nextDouble(200);
      trees.set(i, y > 120 && random.nextDouble() < 0.4);
      double built =
          Math.max(0, 4 - 0.7 * Math.hypot(x - 50, y - 50))
              + (Math.abs(x - 140) < 10 && Math.abs(y - 50) < 6 ? 7 : 0);
      points.add(
          new Vector3(
              x,
              y,
              0.3 * y
                  + built
                  + 0.03 * random.nextGaussian()
                  + (trees.get(i) ? random.nextDouble(0.5, 9) : 0)));
    }
    SurfaceLabels labels = labelled(scanOf(points), 2);

    assertThat(trees.stream().filter(i -> labels.of(i).isSolid()).count())
        .isLessThan(trees.cardinality() / 25);
    assertThat(
            IntStream.range(0, points.size())
                .filter(i -> points.get(i).y() < 100 && !labels.of(i).isSolid())
                .count())
        .isLessThan(5);
  }

  @Test
  void classesTellTheGroundFromWallsAndBushes() {
    byte[] classes =
        new PointClasses(RayCastEpochs.of(GARDEN), place -> false, new Workers(2), Progress.NONE)
            .classes();

    assertThat(share(hit -> !hit.leaf() && hit.z() < 0.01, i -> classes[i] == PointClasses.GROUND))
        .isGreaterThan(0.98);
    assertThat(
            share(
                hit -> !hit.leaf() && hit.z() > 0.5,
                i -> classes[i] == PointClasses.BUILT || classes[i] == PointClasses.OTHER))
        .isGreaterThan(0.98);
    assertThat(
            share(
                hit -> hit.leaf() && hit.z() > 0.6 && hit.z() < 1.9,
                i -> classes[i] == PointClasses.MEDIUM_VEGETATION))
        .isGreaterThan(0.95);
  }

  @Test
  void fromADroneAHouseWithFaintWallsIsBuiltAndAHeapIsGround() {
    SplittableRandom random = new SplittableRandom(1);
    List<Vector3> points = new ArrayList<>();
    for (int i = 0; i < 80_000; i++) {
      double x = random.nextDouble(40);
      double y = random.nextDouble(40);
      double house =
          Math.max(0, Math.min(5, 40 * Math.min(5 - Math.abs(x - 10), 4 - Math.abs(y - 20))));
      double heap = Math.max(0, Math.min(3, 5 - 0.7 * Math.hypot(x - 29, y - 20)));
      points.add(new Vector3(x, y, house + heap + 0.01 * random.nextGaussian()));
    }
    byte[] classes =
        new PointClasses(scanOf(points), place -> false, new Workers(2), Progress.NONE).classes();
    int[] high = IntStream.range(0, classes.length).filter(i -> points.get(i).z() > 1).toArray();

    assertThat(
            Arrays.stream(high)
                .filter(i -> (classes[i] == PointClasses.GROUND) == (points.get(i).x() < 20))
                .count())
        .isLessThan(high.length / 50);
  }

  @Test
  void anUprightCliffIsRock() {
    SplittableRandom random = new SplittableRandom(1);
    PointCloud cliff =
        RockFace.random(12, 8, random).scan(new Vector3(-30, 6, 2), 0.04, 0.004, random);
    byte[] classes =
        new PointClasses(scanOf(cliff.points()), place -> false, new Workers(2), Progress.NONE)
            .classes();

    assertThat(
            IntStream.range(0, classes.length)
                .filter(i -> classes[i] != PointClasses.GROUND)
                .count())
        .isLessThan(classes.length / 50);
  }

  private static StoredScan scanOf(List<Vector3> points) {
    return StoredScan.of(new Epoch("scan", PointCloud.of(points), 0, List.of()));
  }

  private static SurfaceLabels labelled(StoredScan epoch, int threads) {
    return new SurfaceLabels(epoch, place -> false, false, new Workers(threads), Progress.NONE);
  }

  private static double shareSolid(SurfaceLabels labels, Predicate<RayCastSite.Hit> among) {
    return share(among, i -> labels.of(i).isSolid());
  }

  private static double share(Predicate<RayCastSite.Hit> among, IntPredicate counted) {
    return IntStream.range(0, GARDEN.size())
        .filter(i -> among.test(GARDEN.get(i)))
        .mapToDouble(i -> counted.test(i) ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
