package org.congruo.core.deformation.alignment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.Bounds;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.simulation.ScanNoise;
import org.congruo.core.simulation.ScanPattern;
import org.congruo.core.simulation.Scanner;
import org.congruo.core.simulation.Scene;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The later epoch is 12 mm and 0.05 degrees out of register, and a fifth of the scene moved by 4
 * mm.
 */
class AlignedComparisonTest {
  private static final int PAIRS = 12;
  private static final Vector3 SITE = new Vector3(500_000, 5_800_000, 100);
  private static final Vector3 STATION = new Vector3(5, 2.6, 2.2);
  private static final Rotation TURN =
      Rotation.about(new Vector3(1, 2, 2).unit(), Math.toRadians(0.05));
  private static final Vector3 SHIFT = new Vector3(0.008, -0.008, 0.004);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void movementComesBackAndTheRestIsQuiet(boolean corner) {
    SplittableRandom random = new SplittableRandom(1);
    double alarms = 0;
    double squares = 0;
    for (int pair = 0; pair < PAIRS; pair++) {
      Epoch reference = new Epoch("a", scan(corner, 0, random), 0, List.of());
      PointCloud later = scan(corner, 0.004, random);
      later.transform(point -> SITE.plus(TURN.apply(point.minus(SITE))).plus(SHIFT));
      EpochComparison comparison =
          new EpochComparison(
              reference,
              new ComparisonPlan(0.25, 0.1, 0, new TestRule(TestKind.PLANE, 0.05, Correction.NONE)),
              Workers.allCores(),
              Progress.NONE);

      AlignedComparison aligned =
          AlignedComparison.onGround(
              comparison,
              1,
              StoredScan.of(new Epoch("b", later, 0, List.of())),
              Stability.MAJORITY,
              NoiseModel.Request.of(NoiseKind.FULL, null),
              Progress.NONE);

      assertThat(aligned.alignment().open()).hasSize(corner ? 0 : 3);
      Map<Boolean, List<PatchResult>> rows =
          aligned.outcome().rows().stream()
              .filter(row -> row.measurement() != null)
              .collect(
                  Collectors.partitioningBy(
                      row ->
                          Math.abs(row.patch().normal().x()) > 0.9
                              && hasMoved(corner, row.patch().centre().minus(SITE))));
      squares +=
          Math.pow(
              rows.get(true).stream()
                      .mapToDouble(row -> Math.abs(row.distance()))
                      .average()
                      .orElseThrow()
                  - 0.004,
              2);
      alarms +=
          rows.get(false).stream()
                  .mapToDouble(row -> row.verdict() == Verdict.NOT_SIGNIFICANT ? 0 : 1)
                  .average()
                  .orElseThrow()
              / PAIRS;
    }
    // Check the RMS error over all epoch pairs. The noise drifts during a scan, so a single epoch
    // pair can exceed the limit if the scene is only a wall.
    assertThat(Math.sqrt(squares / PAIRS)).isLessThan(0.0005);
    assertThat(alarms).isBetween(0.03, 0.08);
  }

  private static boolean hasMoved(boolean corner, Vector3 place) {
    return corner
        ? place.y() > 1 && place.y() < 4 && place.z() < 2 && place.z() > 0.25
        : place.y() > 4;
  }

  /** A wall of 5 m by 3 m at x = 0; a corner also has a floor and a side wall. */
  private static PointCloud scan(boolean corner, double movement, SplittableRandom random) {
    Scene scene =
        (origin, direction) ->
            IntStream.range(0, corner ? 3 : 1)
                .mapToDouble(
                    axis -> {
                      double range = -origin.get(axis) / direction.get(axis);
                      Vector3 hit = origin.plus(direction.times(range));
                      boolean inside =
                          range > 0
                              && hit.x() < 1.5
                              && hit.y() < 5
                              && hit.z() < 3
                              && IntStream.range(0, 3).allMatch(k -> hit.get(k) > -1e-9);
                      return inside
                          ? range
                              + (axis == 0 && hasMoved(corner, hit) ? movement / direction.x() : 0)
                          : Double.POSITIVE_INFINITY;
                    })
                .min()
                .orElseThrow();
    ScanPattern pattern =
        ScanPattern.covering(
                STATION, new Bounds(Vector3.ZERO, new Vector3(corner ? 1.5 : 0, 5, 3)), 0.004)
            .jittered(random);
    return Scanner.scan(
        scene, pattern, new ScanNoise(SensorProfile.TYPICAL, pattern).draw(pattern, random), SITE);
  }
}
