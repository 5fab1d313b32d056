package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.RayCastEpochs;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.objects.PreparedEpoch;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.work.Workers;
import org.congruo.testkit.RayCastSite;
import org.junit.jupiter.api.Test;

/** A yard seen from two stations, with a box on it in one of the epochs. */
class SceneMeasurementTest {
  private static final double[][] STATIONS = {{-4, -4, 2.5}, {5, 4, 2.5}};

  @Test
  void groundUnderANewObjectIsNotMeasuredToItsTop() {
    assertThat(rows(new RayCastSite(), withBox())).noneMatch(row -> Math.abs(row.distance()) > 0.1);
  }

  @Test
  void patchesOnAnObjectThatIsGoneHaveNoDistance() {
    assertThat(rows(withBox(), new RayCastSite()))
        .anyMatch(row -> row.reason() == Reason.DISAPPEARED)
        .noneMatch(row -> Math.abs(row.distance()) > 0.1);
  }

  @Test
  void groundAtTheFootOfAnObjectThatIsGoneKeepsItsDistance() {
    assertThat(rows(new RayCastSite().box(-0.8, -0.8, 0, 1.8, 0.8, 1.5), new RayCastSite()))
        .filteredOn(row -> row.patch().centre().z() < 0.02)
        .isNotEmpty()
        .noneMatch(row -> row.reason() == Reason.DISAPPEARED);
  }

  private static RayCastSite withBox() {
    return new RayCastSite().box(-1, -1, 0, 2, 1, 1.5);
  }

  private static List<PatchResult> rows(RayCastSite before, RayCastSite after) {
    ComparisonPlan plan = new ComparisonPlan(0.5, Double.POSITIVE_INFINITY, 0, TestRule.DEFAULT);
    try (EpochComparison comparison =
        new EpochComparison(prepared(before, 1), plan, Scope.WHOLE, Workers.ONE, Progress.NONE)) {
      EpochChanges changes =
          comparison
              .measure(
                  prepared(after, 2),
                  NoiseModel.Request.of(NoiseKind.DIAGONAL, null),
                  place -> true,
                  Progress.NONE)
              .patches();
      return changes.rows(1, changes.covariance(Realignment.NONE), false);
    }
  }

  private static PreparedEpoch prepared(RayCastSite site, long seed) {
    return PreparedEpoch.of(
        new VoxelStore(
            RayCastEpochs.of(site.scan(seed, 0.8, STATIONS), STATIONS), 0.5, Progress.NONE),
        Progress.NONE);
  }
}
