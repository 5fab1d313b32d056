package org.congruo.core.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.congruo.core.classify.Clouds.both;
import static org.congruo.core.classify.Clouds.drawn;
import static org.congruo.core.classify.Clouds.labelsOf;
import static org.congruo.core.classify.Clouds.scanOf;
import static org.congruo.core.classify.Clouds.slab;
import static org.congruo.core.classify.Clouds.surface;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.RayCastEpochs;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.work.Workers;
import org.congruo.testkit.RayCastSite;
import org.junit.jupiter.api.Test;

class LayerDepthTest {
  @Test
  void vegetationIsNineSigmasDeepWithinFixedBounds() {
    assertThat(labelsOf(floor(4, 0.001)).minDepth()).isEqualTo(0.05);
    assertThat(labelsOf(floor(4, 0.015)).minDepth()).isCloseTo(9 * 0.015, withinPercentage(30));
    assertThat(labelsOf(floor(10, 0.1)).minDepth()).isEqualTo(0.3);
  }

  @Test
  void theNoiseIsThatOfTheQuietestPart() {
    List<Vector3> bushes =
        drawn(2, 6000, random -> slab(random, 4, 4, 1).plus(Vector3.EAST.times(5)));

    assertThat(labelsOf(both(floor(4, 0.001), bushes)).minDepth()).isEqualTo(0.05);
  }

  @Test
  void noiseIsMeasuredAlsoWhereItIsDeeperThanAGroupIsWide() {
    assertThat(
            labelsOf(
                    drawn(
                        1,
                        20_000,
                        random ->
                            slab(random, 0.8, 0.8, 0)
                                .plus(Vector3.UP.times(0.02 * random.nextGaussian()))))
                .minDepth())
        .isCloseTo(9 * 0.02, withinPercentage(40));
  }

  @Test
  void aLayerIsDoubtfulIfDeeperThanBothFiveCentimetresAndTheSpacing() {
    assertThat(labelsOf(floor(2, 0.04)).doubtfulLayer())
        .isCloseTo(3.5 * 0.04, withinPercentage(40));
    assertThat(labelsOf(floor(0.7, 0.01)).doubtfulLayer()).isZero();
    assertThat(labelsOf(floor(40, 0.04)).doubtfulLayer()).isZero();
  }

  @Test
  void aTuftIsFoundWhereAGroupOfItsPointsIsSmallerThanVegetationIsDeep() {
    List<Vector3> tuft =
        drawn(2, 20_000, random -> slab(random, 0.3, 0.3, 0.3).plus(new Vector3(1, 1, 0.05)));
    SurfaceLabels labels =
        labelsOf(both(tuft, drawn(1, 12_000, random -> slab(random, 3, 3, 0.003))));

    assertThat(IntStream.range(0, tuft.size()).filter(i -> labels.of(i).isSolid()).count())
        .isLessThan(tuft.size() / 4);
  }

  @Test
  void aCloudOfNothingButLeavesIsLeftWhole() {
    List<Vector3> crown = drawn(1, 3000, random -> slab(random, 4, 4, 4));

    assertThat(labelsOf(crown).of(0)).isEqualTo(Label.VEGETATION);
    assertThat(
            Clutter.mark(scanOf(crown), place -> false, Workers.ONE, Progress.NONE)
                .leftOut()
                .count())
        .isLessThan(crown.size());
  }

  @Test
  void aSmallCloudIsSearchedTooExceptWhereItIsDeclaredBare() {
    List<Vector3> points = both(List.of(new Vector3(0.3, 0.3, 1)), surface(1, 0.1, (x, y) -> 0));

    assertThat(
            new SurfaceLabels(scanOf(points), at -> false, false, Workers.ONE, Progress.NONE).of(0))
        .isEqualTo(Label.NOISE);
    assertThat(
            new SurfaceLabels(scanOf(points), at -> true, false, Workers.ONE, Progress.NONE)
                .of(0)
                .isSolid())
        .isTrue();
  }

  @Test
  void aStationShowsMixedPixelsButDoesNotTakeLeavesForThem() {
    double[] station = {0, 0, 1.6};
    List<RayCastSite.Hit> hits =
        new RayCastSite()
            .box(-1, 3, 0, 1, 3.1, 3)
            .box(-4, 4, 0, 4, 4.1, 4)
            .bush(0, -2, 1, 1)
            .scan(1, 1, station);
    // The beams that graze the eastern edge of the screen end halfway to the wall.
    Predicate<RayCastSite.Hit> grazing =
        hit ->
            hit.y() > 3.9
                && hit.y() < 4.1
                && hit.z() > 0.5
                && hit.z() < 2.5
                && hit.x() > 0
                && Math.atan2(hit.x(), hit.y()) < Math.atan2(1, 3) + Math.toRadians(1);
    List<RayCastSite.Hit> mixed =
        hits.stream()
            .map(
                hit ->
                    grazing.test(hit)
                        ? new RayCastSite.Hit(
                            0.875 * hit.x(), 0.875 * hit.y(), 0.2 + 0.875 * hit.z(), 0, 0, false)
                        : hit)
            .toList();
    SurfaceLabels labels =
        new SurfaceLabels(
            RayCastEpochs.of(mixed, station), at -> false, false, Workers.ONE, Progress.NONE);
    ToDoubleBiFunction<Predicate<RayCastSite.Hit>, Label> share =
        (among, label) ->
            IntStream.range(0, hits.size())
                .filter(i -> among.test(hits.get(i)))
                .map(i -> labels.of(i) == label ? 1 : 0)
                .average()
                .orElseThrow();

    assertThat(share.applyAsDouble(grazing, Label.NOISE)).isGreaterThan(0.5);
    assertThat(share.applyAsDouble(RayCastSite.Hit::leaf, Label.NOISE)).isLessThan(0.01);
  }

  @Test
  void tilesOverlapByAFixedMarginOrInProportionToTheirSize() {
    for (double side : new double[] {2, 1000}) {
      List<PlanTile> tiles = PlanTile.covering(PointCloud.of(floor(side, 0)), 0.01);
      double overlap = tiles.get(0).seen().intersection(tiles.get(1).seen()).minExtent();

      assertThat(overlap).isGreaterThan(Math.max(0.1, side / 100));
    }
  }

  private static List<Vector3> floor(double side, double sigma) {
    return drawn(
        1,
        4000,
        random ->
            slab(random, side, side, 0).plus(Vector3.UP.times(sigma * random.nextGaussian())));
  }
}
