package org.congruo.core.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.CollocationSettings;
import org.congruo.core.CovarianceKind;
import org.congruo.core.InterpolationMethod;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.simulation.GnssNoise;
import org.congruo.core.simulation.TripodSetup;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FittedTrajectoryTest {
  private static final TripodSetup HEAD =
      new TripodSetup(new Vector3(500_000, 5_800_000, 60), 1, 0, 1200, 2);
  private static final Vector3 ANTENNA = new Vector3(0.3, 0, 0);

  private final SplittableRandom random = new SplittableRandom(9);
  private final double[] dense = HEAD.times(20);
  private final List<Vector3> signal = new GnssNoise(0.003, 80, 0).signal(dense, random);

  @Test
  void circlingAntennaIsPredictedAsWellAsTheoryAllowsAndCovered() {
    FittedTrajectory path = fit(observe(i -> Vector3.ZERO), CollocationSettings.DEFAULT);
    assertThat(path.trend(0).frequencies())
        .singleElement()
        .satisfies(frequency -> assertThat(2 * Math.PI / frequency).isCloseTo(600, within(2.0)));
    assertThat(path.axes().wrongFixes()).isLessThan(3);
    assertThat(rms(path, InterpolationMethod.COLLOCATION)).isCloseTo(0.00038, withinPercentage(8));
    assertThat(rms(path, InterpolationMethod.LINEAR)).isCloseTo(0.00141, withinPercentage(4));
    assertThat(rms(path, InterpolationMethod.KALMAN)).isBetween(0.00048, 0.00062);
    for (InterpolationMethod method : InterpolationMethod.values()) {
      double inside =
          midpoints()
              .mapToDouble(
                  i ->
                      Math.abs(error(path, i, method).z())
                              < 1.96 * path.at(dense[i], method).sigma().z()
                          ? 1
                          : 0)
              .average()
              .orElseThrow();
      assertThat(inside).isBetween(0.92, method == InterpolationMethod.LINEAR ? 1 : 0.975);
    }
    assertThat(CrossValidation.of(path))
        .hasSize(3)
        .allSatisfy(check -> assertThat(check.coverage()).isGreaterThan(0.93));
  }

  @Test
  void wrongFixesLoseTheirWeightAloneAndInRuns() {
    Track track =
        observe(
            i ->
                i % 394 == 0 || (i > 9000 && i < 9400)
                    ? new Vector3(0.19, -0.1, 0.3)
                    : Vector3.ZERO);
    FittedTrajectory path = fit(track, CollocationSettings.DEFAULT);
    assertThat(path.axes().wrongFixes()).isBetween(255, 265);
    assertThat(rms(path, InterpolationMethod.COLLOCATION)).isLessThan(0.0005);
    assertThat(
            rms(
                fit(track, CollocationSettings.DEFAULT.withFit(false, false)),
                InterpolationMethod.COLLOCATION))
        .isGreaterThan(0.01);
  }

  @Test
  void furtherOscillationJoinsTheTrend() {
    FittedTrajectory path =
        fit(
            observe(i -> Vector3.UP.times(0.002 * Math.sin(2 * Math.PI * dense[i] / 7))),
            CollocationSettings.DEFAULT);
    assertThat(path.trend(2).frequencies())
        .singleElement()
        .satisfies(frequency -> assertThat(2 * Math.PI / frequency).isCloseTo(7, within(0.01)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothRoutesRecoverTheCovariance(boolean empirical) {
    double[] times = IntStream.range(0, 10_000).asDoubleStream().toArray();
    FittedTrajectory path =
        fit(
            new GnssNoise(0.003, 10, 0.002).observe("resting", times, time -> Vector3.ZERO, random),
            CollocationSettings.DEFAULT.withFit(empirical, true));
    assertThat(path.trend(0).drifts()).isFalse();
    assertThat(path.axes().models())
        .allSatisfy(
            model -> {
              assertThat(model.signal().kind()).isEqualTo(CovarianceKind.EXPONENTIAL);
              assertThat(model.signal().sigma()).isCloseTo(0.003, withinPercentage(10));
              assertThat(model.signal().correlationTime()).isCloseTo(10, withinPercentage(25));
              assertThat(model.noise()).isCloseTo(0.002, withinPercentage(12));
            });
  }

  @Test
  void unsortedAndRepeatedEpochsAreCounted() {
    Track track =
        Track.of(
            "a",
            DoubleStream.of(1, 3, 2, 3, 4)
                .mapToObj(time -> new Fix(time, Vector3.ZERO, null, null, null))
                .toList(),
            false,
            null);
    assertThat(track.timeline().times()).containsExactly(1, 2, 3, 4);
    assertThat(List.of(track.unsorted(), track.repeated())).containsExactly(1, 1);
  }

  private Track observe(IntFunction<Vector3> disturbance) {
    double[] times =
        IntStream.range(0, dense.length)
            .filter(i -> i % 2 == 0)
            .mapToDouble(i -> dense[i])
            .toArray();
    return new GnssNoise(0, 1, 0.002)
        .observe(
            "antenna",
            times,
            time ->
                truth((int) Math.round(20 * time))
                    .plus(disturbance.apply((int) Math.round(20 * time))),
            random);
  }

  private Vector3 truth(int i) {
    return HEAD.antennaAt(ANTENNA, dense[i]).plus(signal.get(i));
  }

  private IntStream midpoints() {
    return IntStream.range(0, dense.length).filter(i -> i % 2 == 1);
  }

  private Vector3 error(FittedTrajectory path, int i, InterpolationMethod method) {
    return path.at(dense[i], method).place().minus(truth(i));
  }

  private double rms(FittedTrajectory path, InterpolationMethod method) {
    return Math.sqrt(
        midpoints()
            .mapToDouble(i -> Math.pow(error(path, i, method).length(), 2) / 3)
            .average()
            .orElseThrow());
  }

  private static FittedTrajectory fit(Track track, CollocationSettings settings) {
    return FittedTrajectory.of(track, settings, Workers.allCores(), Progress.NONE);
  }
}
