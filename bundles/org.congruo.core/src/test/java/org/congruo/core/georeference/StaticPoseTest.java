package org.congruo.core.georeference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.CollocationSettings;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.simulation.GnssNoise;
import org.congruo.core.simulation.ScanPattern;
import org.congruo.core.simulation.TripodSetup;
import org.congruo.core.trajectory.Track;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StaticPoseTest {
  private static final GnssNoise GNSS = new GnssNoise(0.002, 40, 0.002);
  private static final Vector3 STATION = new Vector3(0.1, -0.2, 0.05);

  @Test
  void intervalsCoverTheTruthInTwoHundredRuns() {
    Mount.Static mount = new Mount.Static(List.of(new Vector3(0.3, 0, 0.25)), Rotation.NONE, 0);
    List<double[]> runs =
        Workers.allCores()
            .map(
                200,
                run -> {
                  SplittableRandom random = new SplittableRandom(run).split();
                  TripodSetup setup =
                      new TripodSetup(STATION, random.nextDouble(-3, 3), 1000, 2400, 2);
                  StaticPose pose =
                      adjust(
                          List.of(
                              GNSS.observe(
                                  "a",
                                  setup.times(0.5),
                                  time -> setup.antennaAt(mount.antennas().get(0), time),
                                  random)),
                          mount,
                          setup);
                  return new double[] {
                    headingError(pose, setup),
                    (pose.station().z() - STATION.z()) / Math.sqrt(pose.covariance().get(2, 2)),
                    pose.azimuthSigmaDeg()
                  };
                },
                "",
                Progress.NONE);
    assertThat(runs.stream().filter(run -> Math.abs(run[0]) < 1.96).count()).isBetween(184L, 196L);
    assertThat(runs.stream().filter(run -> Math.abs(run[1]) < 1.96).count()).isBetween(180L, 196L);
    assertThat(runs.stream().mapToDouble(run -> run[2]).average().orElseThrow())
        .isCloseTo(0.067, withinPercentage(8));
  }

  @Test
  void errorThatTwoTiltedAntennasShareStaysInTheStationAndOutOfTheAzimuth() {
    Rotation tilt = Rotation.ofDegrees(1, -2, 0);
    Mount.Static mount =
        new Mount.Static(
            List.of(new Vector3(0.3, 0.1, 0.25), new Vector3(-0.3, -0.1, 0.3)), tilt, 0);
    TripodSetup setup = new TripodSetup(STATION, 2, 0, 1200, 0.5);
    SplittableRandom random = new SplittableRandom(3);
    List<Vector3> shared = new GnssNoise(0.004, 10, 0).signal(setup.times(1), random);
    List<Track> tracks =
        mount.antennas().stream()
            .map(
                antenna ->
                    new GnssNoise(0, 1, 0.001)
                        .observe(
                            "a",
                            setup.times(1),
                            time ->
                                STATION
                                    .plus(
                                        Rotation.about(Vector3.UP, 2)
                                            .after(tilt)
                                            .after(
                                                Rotation.about(Vector3.UP, setup.headAngle(time)))
                                            .apply(antenna))
                                    .plus(shared.get((int) time)),
                            random))
            .toList();
    StaticPose pose = adjust(tracks, mount, setup);
    assertThat(Math.abs(headingError(pose, setup))).isLessThan(3);
    assertThat(pose.azimuthSigmaDeg()).isBetween(0.003, 0.006);
    assertThat(pose.azimuthDeg()).isCloseTo(450 - Math.toDegrees(2), within(0.02));
    assertThat(Math.sqrt(pose.covariance().get(2, 2)))
        .isCloseTo(0.004 * Math.sqrt(2 * 10.0 / 1200), withinPercentage(25));
    assertThat(pose.station().minus(STATION).length()).isLessThan(0.004);
  }

  @Test
  void antennaOnTheAxisGivesNoAzimuth() {
    Mount.Static mount = new Mount.Static(List.of(new Vector3(0, 0, 0.25)), Rotation.NONE, 0);
    TripodSetup setup = new TripodSetup(STATION, 0, 0, 100, 1);
    List<Track> tracks =
        List.of(GNSS.observe("a", setup.times(1), time -> STATION, new SplittableRandom(1)));
    assertThatThrownBy(() -> adjust(tracks, mount, setup))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not determinable");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void headAnglesComeFromThePointsAcrossAStretchOfSky(boolean bothFaces) {
    double[] times =
        IntStream.range(0, 3000)
            .filter(i -> i < 1000 || i > 1400)
            .mapToDouble(i -> 0.1 * i)
            .toArray();
    PointCloud points =
        PointCloud.of(
            IntStream.range(0, times.length)
                .mapToObj(
                    i ->
                        ScanPattern.direction(0.2 + 0.05 * times[i], 0.3)
                            .times(bothFaces && i % 2 == 0 ? -9 : 9))
                .toList());
    HeadAngles head =
        HeadAngles.ofPoints(
            new PointCloud(points.x(), points.y(), points.z(), times, null, null, null),
            time -> time);
    assertThat(head.bothFaces()).isEqualTo(bothFaces);
    for (double time : new double[] {5, 120, 290}) {
      assertThat(Math.IEEEremainder(head.at(time) - 0.2 - 0.05 * time, 2 * Math.PI))
          .isCloseTo(0, within(1e-9));
    }
  }

  private static double headingError(StaticPose pose, TripodSetup setup) {
    return Math.IEEEremainder(pose.heading() - setup.heading(), 2 * Math.PI)
        / Math.sqrt(pose.covariance().get(3, 3));
  }

  private static StaticPose adjust(List<Track> tracks, Mount.Static mount, TripodSetup setup) {
    double[] times = setup.times(0.2);
    HeadAngles head =
        HeadAngles.ofReadings(
            times,
            Arrays.stream(times).map(time -> setup.headAngle(time) % (2 * Math.PI)).toArray());
    return StaticPose.adjust(
        tracks, mount, head, CollocationSettings.DEFAULT, new Workers(1), Progress.NONE);
  }
}
