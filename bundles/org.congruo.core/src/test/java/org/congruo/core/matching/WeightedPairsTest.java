package org.congruo.core.matching;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.junit.jupiter.api.Test;

class WeightedPairsTest {
  private static final OrientedCloud PLANE =
      OrientedCloud.of(Reliefs.scan(1, 2000, 1, (x, y) -> 0));
  private final SplittableRandom random = new SplittableRandom(1);

  private static Window window(OrientedCloud reference, OrientedCloud later) {
    return Window.of(reference, Ranking.range(0, reference.size()), Vector3.ZERO, 1, later);
  }

  private static Window.Pair pair(int point, Vector3 before, Vector3 after, double residual) {
    return new Window.Pair(
        point,
        new int[] {point},
        new double[] {1},
        before,
        after,
        before.plus(after).unit(),
        residual,
        1);
  }

  /**
   * Returns point pairs whose normals are randomly tilted in x. {@code correlation} is the
   * correlation between the two tilts of a pair.
   */
  private WeightedPairs tilted(int count, double correlation) {
    List<Window.Pair> pairs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double before = 0.1 * random.nextGaussian();
      double after =
          correlation * before
              + 0.1 * Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
      pairs.add(pair(i, new Vector3(before, 0, 1).unit(), new Vector3(after, 0, 1).unit(), 0));
    }
    return new WeightedPairs(window(PLANE, PLANE), pairs, 0);
  }

  @Test
  void aDirectionGripsIfTheEpochsShareMostOfItsTilts() {
    assertThat(tilted(2000, 0.6).grip(Vector3.ZERO, 1)).hasSize(2);
    assertThat(tilted(2000, 0.35).grip(Vector3.ZERO, 1)).hasSize(1);
  }

  @Test
  void fewPairsSharedErrorsOrAWideSearchMayAgreeByChance() {
    WeightedPairs many = tilted(400, 0.6);

    assertThat(many.grip(Vector3.ZERO, 1)).hasSize(2);
    assertThat(many.grip(Vector3.ZERO, 5)).hasSize(1);
    assertThat(many.grip(Vector3.EAST.times(20), 1)).hasSize(1);
    assertThat(tilted(80, 0.6).grip(Vector3.ZERO, 1)).hasSize(1);
  }

  @Test
  void aSpinShowsOnlyThroughClearReliefThatTheEpochsShare() {
    assertThat(tilted(2000, 0.95).turns(List.of(Vector3.UP))).hasSize(3);
    assertThat(tilted(2000, 0.55).turns(List.of(Vector3.UP))).hasSize(2);
    assertThat(
            new WeightedPairs(
                    window(PLANE, PLANE),
                    window(PLANE, PLANE).pairs(SmallMotion.NONE, 2000, false),
                    0)
                .turns(List.of(Vector3.UP)))
        .hasSize(2);
  }

  @Test
  void aThirdOfAWindowThatStayedBehindIsAMisfit() {
    List<Window.Pair> pairs =
        IntStream.range(0, 300)
            .mapToObj(i -> pair(i, Vector3.UP, Vector3.UP, i % 3 == 0 ? 10 : 0.5))
            .toList();

    assertThat(new WeightedPairs(window(PLANE, PLANE), pairs, 0).misfit()).isGreaterThan(8);
  }

  @Test
  void aWallIsNoPartnerOfAFloor() {
    OrientedCloud wall =
        OrientedCloud.of(PLANE.points().moved(Rotation.about(Vector3.EAST, Math.PI / 2)::apply));

    assertThat(window(PLANE, wall).pairs(SmallMotion.NONE, 2000, false)).isEmpty();
  }

  @Test
  void aFinePairLiesBetweenLaterPointsOnAllSides() {
    OrientedCloud later = OrientedCloud.of(Reliefs.scan(2, 2000, 1, (x, y) -> 0));

    double[] aside =
        window(PLANE, later).pairs(SmallMotion.NONE, 300, true).stream()
            .mapToDouble(
                pair ->
                    IntStream.range(0, 3)
                        .mapToObj(k -> later.smoothed(pair.later()[k]).times(pair.shares()[k]))
                        .reduce(PLANE.smoothed(pair.reference()).times(-1), Vector3::plus)
                        .cross(Vector3.UP)
                        .length())
            .toArray();

    // Pairing with the nearest point alone would leave a lateral offset of 0.01 m.
    assertThat(Quantiles.median(aside)).isLessThan(0.003);
  }
}
