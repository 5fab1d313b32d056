package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.patching.DefaultCell;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.simulation.RockFace;
import org.congruo.core.store.PointStore;
import org.congruo.core.work.Workers;

/** Simulates ground, cliffs and tubes with known change, and compares them with default options. */
final class Scenes {

  private Scenes() {}

  static EpochOutcome compare(Epoch before, Epoch after) {
    double cell =
        Math.max(
            DefaultCell.of(PointStore.of(before.cloud())),
            DefaultCell.of(PointStore.of(after.cloud())));
    return compare(before, after, cell);
  }

  static EpochOutcome compare(Epoch before, Epoch after, double cell) {
    ComparisonPlan plan = new ComparisonPlan(cell, Double.POSITIVE_INFINITY, 0, TestRule.DEFAULT);
    return new EpochComparison(before, plan, new Workers(2), Progress.NONE)
        .compare(1, after, NoiseModel.Request.of(NoiseKind.FULL, null), Progress.NONE);
  }

  /** Returns a square of ground with about 22 points on each square metre. */
  static Epoch ground(long seed, double side, DoubleBinaryOperator height) {
    return new Survey(seed, 0.01)
        .surface(
            (int) (22 * side * side),
            (a, b) -> new Vector3(side * a, side * b, height.applyAsDouble(side * a, side * b)))
        .toEpoch();
  }

  /** Returns the height function of hummocky ground, with wavelengths from 12 m down to 0.7 m. */
  static DoubleBinaryOperator hummocks(long seed) {
    double[] angles = new SplittableRandom(seed).doubles(40, 0, 2 * Math.PI).toArray();
    return (x, y) -> {
      double height = 0;
      for (int i = 0; i < 20; i++) {
        double length = 12 * Math.pow(0.86, i);
        double along = x * Math.cos(angles[i]) + y * Math.sin(angles[i]);
        height += 0.016 * length * Math.sin(2 * Math.PI * along / length + angles[20 + i]);
      }
      return height;
    };
  }

  static Epoch scan(RockFace face, double stationY, SplittableRandom random) {
    return new Epoch(
        "cliff", face.scan(new Vector3(-30, stationY, 2), 0.03, 0.004, random), 0, List.of());
  }

  /**
   * Returns the share of the tested rows with {@code p <= 0.05}, without correction for multiple
   * testing.
   */
  static double flagged(List<PatchResult> rows) {
    return rows.stream()
        .filter(row -> row.measurement() != null)
        .mapToDouble(row -> row.measurement().pValue() <= 0.05 ? 1 : 0)
        .average()
        .orElseThrow();
  }

  static double onlyVolume(EpochOutcome outcome) {
    assertThat(outcome.volumes().regions()).hasSize(1);
    return outcome.volumes().regions().get(0).volume().value();
  }
}
