package org.congruo.core.georeference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.congruo.core.CollocationSettings;
import org.congruo.core.CovarianceKind;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.TrendKind;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.simulation.GnssNoise;
import org.congruo.core.simulation.ScanNoise;
import org.congruo.core.simulation.ScanPattern;
import org.congruo.core.simulation.Scanner;
import org.congruo.core.simulation.TripodSetup;
import org.congruo.core.simulation.WallSetup;
import org.congruo.core.trajectory.Track;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;

/** Two epochs of an unmoved wall, each put in place by its own noisy GNSS. */
class PlacedEpochsTest {
  private static final WallSetup WALL = new WallSetup(40, 4, 5, 50, false);
  private static final Mount.Static MOUNT =
      new Mount.Static(List.of(new Vector3(0.3, 0, 0.25)), Rotation.NONE, 0);
  private static final CollocationSettings KNOWN =
      CollocationSettings.DEFAULT
          .withModel(TrendKind.AUTO, CovarianceKind.EXPONENTIAL)
          .withNumbers(0.002, 40.0, 0.002);
  private static final ComparisonPlan PLAN =
      new ComparisonPlan(0.25, 1, 0, new TestRule(TestKind.PLANE, 0.05, Correction.NONE));
  private static final Workers ONE = new Workers(1);

  /**
   * All patches of an epoch pair share the same georeferencing error. Many epoch pairs are
   * therefore needed to estimate the false-alarm rate.
   */
  @Test
  void falseAlarmsHoldOnlyIfTheUncertaintyTravels() {
    ScanNoise noise = new ScanNoise(SensorProfile.TYPICAL, WALL.pattern(0));
    List<double[]> rates =
        Workers.allCores()
            .map(
                400,
                pair -> {
                  SplittableRandom random = new SplittableRandom(pair).split();
                  Epoch before = survey(noise, random);
                  Epoch after = survey(noise, random);
                  return new double[] {
                    flagged(before, after),
                    flagged(withoutPlacement(before), withoutPlacement(after))
                  };
                },
                "",
                Progress.NONE);
    assertThat(rates.stream().mapToDouble(pair -> pair[0]).average().orElseThrow())
        .isBetween(0.035, 0.065);
    assertThat(rates.stream().mapToDouble(pair -> pair[1]).average().orElseThrow())
        .isGreaterThan(0.6);
  }

  private static Epoch survey(ScanNoise noise, SplittableRandom random) {
    ScanPattern pattern = WALL.pattern(0).jittered(random);
    TripodSetup setup = new TripodSetup(pattern.station(), random.nextDouble(-3, 3), 0, 2400, 2);
    double[] times = setup.times(0.1);
    Track track =
        new GnssNoise(0.002, 40, 0.002)
            .observe("a", times, time -> setup.antennaAt(MOUNT.antennas().get(0), time), random);
    StaticPose pose =
        StaticPose.adjust(
            List.of(track),
            MOUNT,
            HeadAngles.ofReadings(times, Arrays.stream(times).map(setup::headAngle).toArray()),
            KNOWN,
            ONE,
            Progress.NONE);
    StaticScanner scanner = StaticScanner.of(World.FLAT, pose, MOUNT);
    PointCloud cloud =
        setup.record(Scanner.scan(WALL.wall(), pattern, noise.draw(pattern, random), Vector3.ZERO));
    cloud.transform(scanner::place);
    return new Epoch("wall", cloud, 0, List.of(), scanner.placement(0));
  }

  private static Epoch withoutPlacement(Epoch epoch) {
    return new Epoch(epoch.name(), epoch.cloud(), 0, epoch.placement().places());
  }

  private static double flagged(Epoch before, Epoch after) {
    Tally tally =
        Tally.of(
            new EpochComparison(before, PLAN, ONE, Progress.NONE)
                .compare(
                    1,
                    after,
                    NoiseModel.Request.of(NoiseKind.FULL, SensorProfile.TYPICAL),
                    Progress.NONE)
                .rows());
    return (double) tally.significant() / tally.tested();
  }
}
