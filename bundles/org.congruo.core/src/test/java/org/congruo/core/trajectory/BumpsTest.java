package org.congruo.core.trajectory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.CollocationSettings;
import org.congruo.core.InterpolationMethod;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Simulates a car that meets a bump or a GNSS outlier halfway along its track. Its heights are
 * rounded to 1 mm.
 */
class BumpsTest {
  private static final int EPOCHS = 1500;

  private final SplittableRandom random = new SplittableRandom(3);

  private record Outcome(int wrongFixes, double worst) {}

  /**
   * The pothole includes a fast 4 mm oscillation. With 1 mm of noise, the fitted path misses its
   * first swing by 3.2 mm, hence the tolerance of 3.3 mm.
   */
  @ParameterizedTest
  @CsvSource({
    "pothole, 200, 0, 0.0006",
    "pothole, 200, 0.001, 0.0033",
    "pothole, 50, 0, 0.0006",
    "sill, 200, 0, 0.0006",
    "sill, 200, 0.001, 0.002",
    "sill, 50, 0, 0.0006",
    "hump, 10, 0, 0.0006",
    "hump, 10, 0.001, 0.003"
  })
  void bumpsAreFollowed(String kind, int rate, double noise, double tolerance) {
    Outcome outcome = drive(rate, noise, time -> bump(kind, time), epoch -> 0);

    assertThat(outcome.wrongFixes).isZero();
    assertThat(outcome.worst).isLessThan(tolerance);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.01, 0", "3, 0.01, 0", "20, 0.1, 0", "10, 0.2, 0.01"})
  void jumpsAreNot(int epochs, double size, double drift) {
    Outcome outcome =
        drive(200, 0.001, time -> 0, i -> i >= 0 && i < epochs ? size + drift * i : 0);

    assertThat(outcome.wrongFixes).isEqualTo(epochs);
    assertThat(outcome.worst).isLessThan(0.001);
  }

  @Test
  void norIsScatter() {
    Outcome outcome =
        drive(200, 0.001, time -> 0, i -> i >= 0 && i < 10 ? 0.2 * random.nextGaussian() : 0);

    assertThat(outcome.wrongFixes).isBetween(8, 10);
    assertThat(outcome.worst).isLessThan(0.001);
  }

  @Test
  void wrongFixDoesNotHideInABump() {
    Outcome outcome = drive(50, 0, time -> bump("pothole", time), i -> i == 5 ? 0.2 : 0);

    assertThat(outcome.wrongFixes).isPositive();
    assertThat(outcome.worst).isLessThan(0.005);
  }

  private static double bump(String kind, double time) {
    double t = Math.max(0, time);
    return switch (kind) {
      case "pothole" ->
          -0.03 * Math.exp(-t / 0.4) * Math.sin(3 * Math.PI * t)
              - 0.004 * Math.exp(-t / 0.1) * Math.sin(24 * Math.PI * t);
      case "sill" -> 0.03 * Math.sin(Math.PI * Math.min(1, t / 0.1));
      default -> 0.08 * Math.pow(Math.sin(Math.PI * Math.min(1, t / 0.6)), 2);
    };
  }

  /**
   * Simulates and fits a drive. Time 0 for {@code bump} and epoch 0 for {@code error} are the
   * middle of the track.
   */
  private Outcome drive(
      int rate, double noise, DoubleUnaryOperator bump, IntToDoubleFunction error) {
    DoubleUnaryOperator height =
        time ->
            0.008 * Math.sin(Math.min(8, rate / 10.0) * time) + bump.applyAsDouble(time - 0.001);
    Track track =
        Track.of(
            "car",
            IntStream.range(-EPOCHS / 2, EPOCHS / 2)
                .mapToObj(
                    i -> {
                      double time = (double) i / rate;
                      double seen =
                          height.applyAsDouble(time)
                              + noise * random.nextGaussian()
                              + error.applyAsDouble(i);
                      Vector3 place = new Vector3(0, 15 * time, Math.rint(1000 * seen) / 1000);
                      return new Fix(time, place, null, null, null);
                    })
                .toList(),
            false,
            null);
    FittedTrajectory path =
        FittedTrajectory.of(track, CollocationSettings.DEFAULT, new Workers(1), Progress.NONE);
    return new Outcome(
        path.axes().wrongFixes(),
        IntStream.range(-50, 100)
            .mapToDouble(i -> (double) i / rate)
            .map(
                time ->
                    Math.abs(
                        path.at(time, InterpolationMethod.COLLOCATION).place().z()
                            - height.applyAsDouble(time)))
            .max()
            .orElseThrow());
  }
}
