package org.congruo.core.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccuracyTest {
  @Test
  void figuresAreThoseOfTheirDefinitions() {
    Accuracy found = Accuracy.of(new double[] {1, -1, 3, 5});

    assertThat(found.bias()).isEqualTo(2);
    assertThat(found.rmse()).isEqualTo(3);
    assertThat(found.sigma()).isCloseTo(Math.sqrt(20 / 3.0), within(1e-12));
    assertThat(found.percentile95()).isCloseTo(4.7, within(1e-12));
  }

  @Test
  void snoopingHoldsItsLevelAndFindsOutliersThatHideEachOther() {
    Random random = new Random(1);
    Supplier<double[]> clean =
        () -> DoubleStream.generate(() -> 0.05 + 0.02 * random.nextGaussian()).limit(30).toArray();
    Supplier<double[]> spoilt =
        () -> {
          double[] values = clean.get();
          Arrays.fill(values, 0, 5, 0.4);
          return values;
        };

    assertThat(
            Stream.generate(clean)
                .limit(1000)
                .filter(one -> !Accuracy.outliersAmong(one, 0.05, 0.001).isEmpty())
                .count())
        .isBetween(30L, 75L);
    assertThat(
            Stream.generate(spoilt)
                .limit(200)
                .filter(
                    one -> Accuracy.outliersAmong(one, 0.05, 0.001).equals(Set.of(0, 1, 2, 3, 4)))
                .count())
        .isGreaterThan(180);
  }

  @ParameterizedTest
  @CsvSource({"0.02, 0.02", "0.01, 0.7", "3, 3"})
  void aProbeFindsASlopeAmongDensePointsScanLinesAndPixels(double along, double across) {
    PointCloud slope =
        PointCloud.of(
            IntStream.range(0, 40_000)
                .mapToObj(
                    i -> {
                      double x = (i % 200 - 99.7) * along;
                      double y = (Math.floorDiv(i, 200) - 99.4) * across;
                      return new Vector3(500_000 + x, 5_000_000 + y, 10 + 0.3 * x - 0.5 * y);
                    })
                .toList());
    SurfaceProbe inside = new SurfaceProbe(new Vector3(500_000, 5_000_000, 9.96));
    SurfaceProbe beyond = new SurfaceProbe(new Vector3(500_000 + 101 * along, 5_000_000, 10));
    inside.offer(slope, slope.bounds());
    beyond.offer(slope, slope.bounds());

    assertThat(inside.read().residual()).isCloseTo(0.04, within(1e-6));
    assertThat(beyond.read().residual()).isNaN();
  }
}
