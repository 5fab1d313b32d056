package org.congruo.core.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NetworkAdjustmentTest {
  private static final int POINTS = 8;
  private static final NetworkAdjustment.Testing TESTING =
      new NetworkAdjustment.Testing(0.05, false, 1);

  @ParameterizedTest
  @EnumSource(
      value = Network.Role.class,
      names = {"FIXED", "DATUM"})
  void stableNetworkRaisesAlarmsAtAlphaAndHeightsCover(Network.Role datum) {
    SplittableRandom random = new SplittableRandom(1);
    int alarms = 0;
    int covered = 0;
    for (int run = 0; run < 200; run++) {
      NetworkAdjustment first = epoch(datum, 0, random);
      alarms +=
          changes(first, epoch(datum, 0, random)).changes().stream()
                  .anyMatch(HeightChanges.Change::moved)
              ? 1
              : 0;
      covered += Math.abs(first.heights()[4] - 4) < 1.96 * first.sigma(4) ? 1 : 0;
    }
    assertThat(alarms).isBetween(3, 18);
    assertThat(covered).isBetween(182, 198);
  }

  @ParameterizedTest
  @EnumSource(
      value = Network.Role.class,
      names = {"FIXED", "DATUM"})
  void sunkenBenchmarksAreNamedWithTheirSize(Network.Role datum) {
    SplittableRandom random = new SplittableRandom(2);

    assertThat(changes(epoch(datum, 0, random), epoch(datum, -0.02, random)).changes())
        .filteredOn(HeightChanges.Change::moved)
        .allSatisfy(one -> assertThat(one.change()).isCloseTo(-0.02, within(3 * one.sigma())))
        .extracting(HeightChanges.Change::id)
        .containsExactly("P2", "P3");
  }

  private static HeightChanges changes(NetworkAdjustment first, NetworkAdjustment second) {
    return HeightChanges.of(first, second, TESTING, new Workers(1), Progress.NONE);
  }

  /**
   * Simulates and adjusts a levelling loop with cross-connections. Point k is k metres high, and
   * points 2 and 3 are raised by {@code shift}.
   */
  private static NetworkAdjustment epoch(
      Network.Role datum, double shift, SplittableRandom random) {
    IntToDoubleFunction height = k -> k + (k == 2 || k == 3 ? shift : 0);
    List<Network.Observation> lines =
        IntStream.range(0, 2 * POINTS)
            .mapToObj(
                k -> {
                  int from = k % POINTS;
                  int to = (from + (k < POINTS ? 1 : 3)) % POINTS;
                  return new Network.Observation(
                      from,
                      to,
                      height.applyAsDouble(to)
                          - height.applyAsDouble(from)
                          + 0.001 * random.nextGaussian());
                })
            .toList();
    List<Network.Benchmark> points =
        IntStream.range(0, POINTS)
            .mapToObj(
                k ->
                    new Network.Benchmark(
                        "P" + k,
                        k == 0 || datum == Network.Role.DATUM ? datum : Network.Role.NEW,
                        k,
                        Network.Benchmark.NOWHERE))
            .toList();
    return NetworkAdjustment.of(
        new Network("ring", points, lines, SimpleMatrix.identity(2 * POINTS).scale(1e-6), false),
        TESTING,
        new Workers(1),
        Progress.NONE);
  }
}
