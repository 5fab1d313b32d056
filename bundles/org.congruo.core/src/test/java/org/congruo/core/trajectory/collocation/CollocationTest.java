package org.congruo.core.trajectory.collocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.CovarianceKind;
import org.congruo.core.cloud.Span;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollocationTest {
  private final SplittableRandom random = new SplittableRandom(5);

  @ParameterizedTest
  @CsvSource({
    "EXPONENTIAL, 8",
    "MATERN32, 8",
    "MATERN52, 8",
    "EXPONENTIAL, 0.05",
    "MATERN32, 300",
    "MATERN52, 0.3",
    "MATERN52, 100"
  })
  void equalsDenseUniversalKrigingWithGaps(CovarianceKind kind, double correlationTime) {
    int size = 150;
    double[] times = new double[size];
    Arrays.setAll(
        times,
        i -> i == 0 ? 400_000 : times[i - 1] + (i % 50 == 0 ? 25 : random.nextDouble(0.05, 0.6)));
    Trend trend = new Trend(Span.of(times), true, List.of(0.2));
    double[] sigmas = random.doubles(size, 0.5, 2).toArray();
    Series series =
        Series.of(
            times,
            Arrays.stream(times)
                .map(t -> 1 + 0.02 * Math.sin(t) + 0.004 * random.nextGaussian())
                .toArray(),
            sigmas,
            trend.design(times));
    DoubleUnaryOperator covariance =
        lag -> {
          double h = Math.abs(lag) / correlationTime;
          double root3 = Math.sqrt(3) * h;
          double root5 = Math.sqrt(5) * h;
          return 4e-4
              * (kind == CovarianceKind.EXPONENTIAL
                  ? Math.exp(-h)
                  : kind == CovarianceKind.MATERN32
                      ? (1 + root3) * Math.exp(-root3)
                      : (1 + root5 + 5 * h * h / 3) * Math.exp(-root5));
        };
    SimpleMatrix dense = new SimpleMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        dense.set(
            i,
            j,
            covariance.applyAsDouble(times[i] - times[j])
                + (i == j ? Math.pow(0.004 * sigmas[i], 2) : 0));
      }
    }
    SimpleMatrix design = new SimpleMatrix(series.design()).transpose();
    SimpleMatrix normals = design.transpose().mult(dense.solve(design));
    SimpleMatrix values = new SimpleMatrix(series.values());
    SimpleMatrix coefficients = normals.solve(design.transpose().mult(dense.solve(values)));

    Collocation collocation =
        new Collocation(series, new SeriesModel(new Signal(kind, 0.02, correlationTime), 0.004));

    for (double time :
        DoubleStream.concat(
                DoubleStream.of(times[0], times[70], times[size - 1]),
                random.doubles(40, times[0] - 3, times[size - 1] + 3))
            .toArray()) {
      SimpleMatrix cross =
          new SimpleMatrix(
              Arrays.stream(times).map(other -> covariance.applyAsDouble(time - other)).toArray());
      SimpleMatrix weights = dense.solve(cross);
      SimpleMatrix open = new SimpleMatrix(trend.at(time)).minus(design.transpose().mult(weights));
      Collocation.Estimate estimate = collocation.at(time, trend.at(time), false);
      assertThat(estimate.value())
          .isCloseTo(weights.dot(values) + open.dot(coefficients), withinPercentage(1e-6));
      assertThat(estimate.variance())
          .isCloseTo(
              4e-4 - weights.dot(cross) + open.dot(normals.solve(open)), withinPercentage(1e-6));
    }
  }

  @Test
  void correlogramEqualsItsSumsAndSkipsAGap() {
    double[] times =
        IntStream.range(0, 220)
            .filter(i -> i < 100 || i >= 120)
            .mapToDouble(i -> 0.5 * i)
            .toArray();
    double[] first = random.doubles(200, -1, 1).toArray();
    double[] second = random.doubles(200, -1, 1).toArray();
    double lagThree =
        IntStream.range(0, 197)
            .filter(i -> times[i + 3] - times[i] == 1.5)
            .mapToDouble(i -> first[i] * second[i + 3])
            .average()
            .orElseThrow();
    Correlogram cross = Correlogram.of(times, first, second);
    assertThat(cross.values()).hasSize(21);
    assertThat(cross.values()[3] * cross.covariance()).isCloseTo(lagThree, within(1e-12));
  }
}
