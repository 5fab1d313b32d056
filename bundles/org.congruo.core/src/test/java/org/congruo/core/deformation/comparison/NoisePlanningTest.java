package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;

class NoisePlanningTest {
  private static final ComparisonPlan PLAN =
      new ComparisonPlan(1, Double.POSITIVE_INFINITY, 0, TestRule.DEFAULT);
  private static final NoiseModel.Request ESTIMATE = NoiseModel.Request.of(NoiseKind.FULL, null);

  @Test
  void sparseSmoothGroundKeepsItsSharedShapesAndItsScanOrderIsAGuess() {
    try (EpochComparison comparison =
        comparison(new Survey(1).floor(1500, 0.5, 6).toEpoch(), Scope.WHOLE)) {
      EpochChanges changes =
          comparison.measure(
              store(new Survey(2).floor(1500, 0.5, 6).toEpoch()), ESTIMATE, Progress.NONE);

      assertThat(changes.stored().entries())
          .filteredOn(entry -> entry.measured().method() == DistanceMethod.LOCAL_DISTANCES)
          .hasSizeLessThan(9);
      assertThat(changes.knowsOrder()).isFalse();
    }
  }

  @Test
  void givenNoiseIsNotInflated() {
    double[] shifts = new SplittableRandom(1).doubles(100, -0.02, 0.02).toArray();
    Vector3 station = new Vector3(5, 5, 30);
    Epoch after =
        new Survey(2)
            .surface(
                3000,
                (a, b) ->
                    new Vector3(10 * a, 10 * b, 0.5 + shifts[10 * (int) (10 * a) + (int) (10 * b)]))
            .toEpoch(station);

    try (EpochComparison comparison =
        comparison(new Survey(1).floor(3000, 0.5, 10).toEpoch(station), Scope.WHOLE)) {
      assertThat(
              comparison
                  .measure(
                      store(after),
                      NoiseModel.Request.of(NoiseKind.FULL, SensorProfile.TYPICAL),
                      Progress.NONE)
                  .mostInflation())
          .isEqualTo(1);
    }
  }

  @Test
  void drawnPatchesGiveTheNoiseWhereTheGridIsTooSparse() {
    Face square =
        new Face(
                List.of(
                    Vector3.ZERO,
                    new Vector3(12, 0, 0),
                    new Vector3(12, 12, 0),
                    new Vector3(0, 12, 0)))
            .map(Survey.SITE::plus);
    Scope scope = new Scope(List.of(), List.of(new Zone("yard", square)), patch -> false);

    try (EpochComparison comparison =
        comparison(new Survey(1).floor(200, 0.5, 12).toEpoch(), scope)) {
      assertThat(
              comparison
                  .measure(
                      store(new Survey(2).floor(200, 0.5, 12).toEpoch()), ESTIMATE, Progress.NONE)
                  .accounts())
          .hasSize(1);
    }
  }

  @Test
  void sketchTakesAllPatchesWhereTheLaterEpochCoversOnlyACorner() {
    try (EpochComparison comparison =
        comparison(new Survey(1).floor(50_000, 0.5, 50).toEpoch(), Scope.WHOLE)) {
      assertThat(
              comparison
                  .sketch(
                      store(new Survey(2).floor(8000, 0.5, 20).toEpoch()),
                      patch -> true,
                      Progress.NONE)
                  .testedOnGrid())
          .hasSizeGreaterThan(390);
    }
  }

  private static VoxelStore store(Epoch epoch) {
    return new VoxelStore(StoredScan.of(epoch), 1, Progress.NONE);
  }

  private static EpochComparison comparison(Epoch reference, Scope scope) {
    return new EpochComparison(StoredScan.of(reference), PLAN, scope, Workers.ONE, Progress.NONE);
  }
}
