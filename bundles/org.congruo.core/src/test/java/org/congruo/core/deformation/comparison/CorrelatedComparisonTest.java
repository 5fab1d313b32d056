package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.noise.model.NoiseAccount;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.simulation.ScanNoise;
import org.congruo.core.simulation.ScanPattern;
import org.congruo.core.simulation.Scanner;
import org.congruo.core.simulation.Wall;
import org.congruo.core.simulation.WallSetup;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StationAssignment;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrelatedComparisonTest {
  private static final ComparisonPlan PLAN =
      new ComparisonPlan(0.25, 1, 0, new TestRule(TestKind.PLANE, 0.05, Correction.NONE));
  private static final NoiseModel.Request ESTIMATE = NoiseModel.Request.of(NoiseKind.FULL, null);

  private final SplittableRandom random = new SplittableRandom(4);
  private final WallSetup setup = new WallSetup(300, 10, 5, 35, false);
  private final ScanNoise noise = new ScanNoise(SensorProfile.TYPICAL, setup.pattern(0));

  @Test
  void stationAndNoiseAreFoundFromTheScansAlone() {
    NoiseAccount account = compare(scan(setup.wall()), scan(setup.wall()), ESTIMATE).noise();
    Vector3 found = account.setups().get(0).foundStation();
    Vector3 truth = setup.pattern(0).station();
    assertThat(Math.abs(found.x() - 5)).isCloseTo(truth.x() - 5, within(0.2));
    assertThat(found.y()).isCloseTo(truth.y(), within(0.2));
    assertThat(account.setups().get(0).sampleRate()).isCloseTo(50_000, withinPercentage(0.1));
    assertThat(account.estimate().hurst()).isCloseTo(0.833, within(0.04));
    assertThat(account.check().agrees()).isTrue();
  }

  @Test
  void movementOfMuchOfTheWallIsNotTakenForNoise() {
    Wall bulging =
        new Wall(
            5, 2.5, 2.5, (y, z) -> z < 1 ? 0.004 * Math.sin(9 * y) * Math.sin(7 * z) + 0.006 : 0);
    double still =
        Tally.of(compare(scan(setup.wall()), scan(setup.wall()), ESTIMATE).rows()).medianLod();
    List<PatchResult> rows = compare(scan(setup.wall()), scan(bulging), ESTIMATE).rows();
    assertThat(
            Tally.of(rows.stream().filter(row -> row.patch().centre().z() > 1).toList())
                .medianLod())
        .isBetween(0.7 * still, 1.4 * still);
    assertThat(
            Tally.of(rows.stream().filter(row -> row.patch().centre().z() < 1).toList())
                .significant())
        .isGreaterThan(37);
  }

  @ParameterizedTest
  @CsvSource({"0.0015, 0.7, true, 1", "0.00075, 0.7, false, 3.4", "0.0015, 0, false, 0.85"})
  void globalTestNoticesAWrongProfile(double sigma, double share, boolean agrees, double factor) {
    SensorProfile claimed =
        new SensorProfile(
            null,
            new SensorProfile.Range(sigma, 5.0 / 6, share, null),
            SensorProfile.TYPICAL.angle());
    NoiseAccount.Check check =
        compare(
                scan(setup.wall()),
                scan(setup.wall()),
                NoiseModel.Request.of(NoiseKind.FULL, claimed))
            .noise()
            .check();
    assertThat(check.agrees()).isEqualTo(agrees);
    assertThat(check.varianceFactor()).isCloseTo(factor, withinPercentage(agrees ? 3 : 10));
  }

  @Test
  void epochsMergedFromTwoStationsKeepTheirLevel() {
    List<WallSetup> views =
        List.of(new WallSetup(60, 8, 4, -20, false), new WallSetup(60, 8, 12, 60, false));
    List<Vector3> stations = views.stream().map(view -> view.pattern(0).station()).toList();
    List<ScanNoise> noises =
        views.stream().map(view -> new ScanNoise(SensorProfile.TYPICAL, view.pattern(0))).toList();
    Supplier<Epoch> merged =
        () -> {
          CloudCollector both = new CloudCollector();
          for (int k = 0; k < 2; k++) {
            ScanPattern pattern = views.get(k).pattern(0).jittered(random);
            both.accept(
                Scanner.scan(
                    views.get(k).wall(),
                    pattern,
                    noises.get(k).draw(pattern, random),
                    Vector3.ZERO));
          }
          return new Epoch(
              "merged",
              StationAssignment.of(PointStore.of(both.toCloud()), stations, Progress.NONE)
                  .points()
                  .toCloud(),
              0,
              stations);
        };
    List<PatchResult> rows = new ArrayList<>();
    for (int pair = 0; pair < 30; pair++) {
      EpochOutcome outcome =
          compare(
              merged.get(),
              merged.get(),
              NoiseModel.Request.of(NoiseKind.FULL, SensorProfile.TYPICAL));
      assertThat(outcome.noise().check().varianceFactor()).isCloseTo(1, within(0.08));
      rows.addAll(outcome.rows());
    }
    assertThat((double) Tally.of(rows).significant() / Tally.of(rows).tested())
        .isBetween(0.035, 0.065);
  }

  @ParameterizedTest
  @CsvSource({"0.0009, 200, 55", "0.002, 300, 60"})
  void errorsOfWholePatchesShowBetweenNeighbours(double error, int leastWhite, int most) {
    // The sigmas are inflated only up to a limit, so that real change between neighbouring patches
    // stays detectable. Patch errors of 2 mm reach that limit, so a tenth of the patches are false
    // alarms.
    double[] shifts =
        DoubleStream.generate(() -> error * random.nextGaussian()).limit(24 * 24).toArray();
    Survey after =
        new Survey(2)
            .surface(
                30_000,
                (a, b) -> new Vector3(6 * a, 6 * b, shifts[24 * (int) (24 * a) + (int) (24 * b)]));
    EpochOutcome outcome =
        compare(new Survey(1).floor(30_000, 0, 6).toEpoch(), after.toEpoch(), ESTIMATE);
    assertThat(Tally.of(outcome.whiteRows()).significant()).isGreaterThan(leastWhite);
    assertThat(Tally.of(outcome.rows()).significant()).isBetween(10, most);
  }

  private Epoch scan(Wall wall) {
    ScanPattern pattern = setup.pattern(0).jittered(random);
    return new Epoch(
        "wall",
        Scanner.scan(wall, pattern, noise.draw(pattern, random), Vector3.ZERO),
        0,
        List.of());
  }

  private static EpochOutcome compare(Epoch before, Epoch after, NoiseModel.Request request) {
    return new EpochComparison(before, PLAN, Workers.allCores(), Progress.NONE)
        .compare(1, after, request, Progress.NONE);
  }
}
