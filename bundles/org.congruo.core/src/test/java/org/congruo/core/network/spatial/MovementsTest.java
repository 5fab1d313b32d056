package org.congruo.core.network.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.network.NetworkAdjustment;
import org.congruo.core.reliability.LinearModel;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class MovementsTest {
  private static final NetworkAdjustment.Testing TESTING =
      new NetworkAdjustment.Testing(0.05, false, 1);

  private record Rates(double named, double alarms, double covered) {}

  @Test
  void theMovedPointsOfADamAreNamed() {
    Rates rates = ratesOf(40);
    assertThat(rates.named).isGreaterThan(0.8);
    assertThat(rates.alarms).isLessThan(0.16);
    assertThat(rates.covered).isBetween(0.92, 0.98);
  }

  @Test
  @Tag("long")
  void andTheRatesHoldOver500Pairs() {
    Rates rates = ratesOf(500);
    System.out.println(rates);
    assertThat(rates.named).isGreaterThanOrEqualTo(0.9);
    assertThat(rates.alarms).isBetween(0.03, 0.07);
    assertThat(rates.covered).isBetween(0.93, 0.97);
  }

  @Test
  void halfOfThePillarsOnASlideLeaveItUntestable() {
    Vector3 slide = new Vector3(0.01, -0.02, -0.01);
    Movements found = pair(Map.of(0, slide, 2, slide, 4, slide), new Random(1));
    assertThat(found.decided()).isFalse();
    assertThat(found.points()).extracting(Movements.Moved::verdict).containsOnly("untestable");
    assertThat(found.ofAll().pValue()).isLessThan(1e-6);
  }

  @Test
  void aPillarThatWasRebuiltAMetreAwayMovesNothingElse() {
    Movements found = pair(Map.of(1, new Vector3(1, 0.5, 0)), new Random(2));
    assertThat(found.points().stream().filter(Movements.Moved::moved))
        .singleElement()
        .satisfies(one -> assertThat(one.movement().x()).isCloseTo(1, within(0.002)));
  }

  @Test
  void varianceComponentsFindTheKindThatIsWorseThanStated() {
    SpatialAdjustment adjusted =
        SpatialAdjustment.of(
            Dam.survey(Map.of(), 3, new Random(3)),
            new NetworkAdjustment.Testing(0.01, true, 1),
            true,
            Workers.allCores(),
            Progress.NONE);
    assertThat(adjusted.removed()).isEmpty();
    assertThat(adjusted.components())
        .hasSize(3)
        .allSatisfy(
            one ->
                assertThat(Math.sqrt(one.factor()) / (one.kind().isAngle() ? 1 : 3))
                    .isBetween(0.75, 1.25));
  }

  @Test
  void theSparseTestsAreThoseOfTheDenseModel() {
    SpatialAdjustment adjusted =
        SpatialAdjustment.untested(Dam.survey(Map.of(), 1, new Random(4)), Progress.NONE);
    LinearModel dense = adjusted.model();
    assertThat(adjusted.redundancy()).isEqualTo(dense.redundancy());
    assertThat(adjusted.tests())
        .allSatisfy(
            one -> {
              assertThat(one.redundancy())
                  .isCloseTo(dense.redundancyNumber(one.observation()), within(1e-6));
              assertThat(Math.abs(one.w()))
                  .isCloseTo(
                      Math.abs(one.residual()) / one.sigma() / Math.sqrt(one.redundancy()),
                      within(1e-5));
            });
  }

  private static Rates ratesOf(int pairs) {
    Random random = new Random(34);
    Movements planned =
        NetworkEpochs.planned(
            Dam.survey(Map.of(), 1, random).asPlanned(),
            TESTING,
            Measurement.POWER,
            Workers.allCores(),
            Progress.NONE);
    double limit = new QuadraticFormTest(3, Double.POSITIVE_INFINITY).criticalValue(0.05);
    double named = 0;
    double alarms = 0;
    double covered = 0;
    for (int i = 0; i < pairs; i++) {
      Map<Integer, Vector3> moved = new TreeMap<>();
      IntStream.concat(
              random.ints(1, 0, Dam.PILLARS),
              random.ints(Dam.PILLARS, Dam.PLACES.size()).distinct().limit(2))
          .forEach(
              point ->
                  moved.put(
                      point,
                      new Vector3(
                              random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                          .unit()
                          .times(2 * planned.points().get(point).detectable())));
      List<Movements.Moved> found = withoutSnooping(moved, random).points();
      named +=
          found.stream()
                  .filter(Movements.Moved::moved)
                  .map(Movements.Moved::point)
                  .toList()
                  .equals(List.copyOf(moved.keySet()))
              ? 1
              : 0;
      covered +=
          found.stream()
              .filter(one -> one.dimensions() == 3)
              .filter(
                  one -> {
                    SimpleMatrix error =
                        new SimpleMatrix(
                            one.movement()
                                .minus(moved.getOrDefault(one.point(), Vector3.ZERO))
                                .toArray());
                    return error.dot(one.covariance().solve(error)) < limit;
                  })
              .count();
      alarms +=
          withoutSnooping(Map.of(), random).points().stream()
                  .allMatch(one -> one.verdict().equals("not_significant"))
              ? 0
              : 1;
    }
    return new Rates(named / pairs, alarms / pairs, covered / pairs / Dam.PLACES.size());
  }

  /**
   * Compares two surveys without data snooping, since computing its critical values would dominate
   * the run time.
   */
  private static Movements withoutSnooping(Map<Integer, Vector3> moved, Random random) {
    return Movements.of(
        SpatialAdjustment.untested(Dam.survey(Map.of(), 1, random), Progress.NONE),
        SpatialAdjustment.untested(Dam.survey(moved, 1, random), Progress.NONE),
        TESTING,
        false,
        Measurement.POWER,
        Workers.allCores(),
        Progress.NONE);
  }

  private static Movements pair(Map<Integer, Vector3> moved, Random random) {
    return NetworkEpochs.of(
            List.of(Dam.survey(Map.of(), 1, random), Dam.survey(moved, 1, random)),
            TESTING,
            new NetworkEpochs.Estimating(false, false),
            Workers.allCores(),
            Progress.NONE)
        .later()
        .get(0);
  }
}
