package org.congruo.core.deformation.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.congruo.core.numeric.Ranking;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class SmoothSignalTest {
  @Test
  void theFilterAndTheSmootherAreDenseCollocation() {
    Random random = new Random(1);
    int size = 12;
    double speed = 0.7;
    double[] times =
        DoubleStream.iterate(0, time -> time + 0.2 + random.nextDouble()).limit(size).toArray();
    Readings readings =
        new Readings(
            Ranking.range(0, size),
            times,
            random.doubles(size, -2, 2).toArray(),
            random.doubles(size, 0.3, 1).toArray());
    SimpleMatrix signal = new SimpleMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        double early = Math.min(times[i], times[k]);
        // The covariance is the sum of three terms: an offset with a huge variance, a linear trend,
        // and an integrated random walk.
        signal.set(
            i,
            k,
            1e6
                + speed
                    * speed
                    * (times[i] * times[k]
                        + early
                            * early
                            * (3 * Math.max(times[i], times[k]) - early)
                            / 6
                            / times[size - 1]));
      }
    }
    SimpleMatrix all = signal.plus(SimpleMatrix.diag(readings.sigmas()).elementPower(2));
    SimpleMatrix values = new SimpleMatrix(readings.values());
    SimpleMatrix gain = all.solve(signal).transpose();
    SmoothSignal filter = new SmoothSignal(readings, speed);
    SmoothSignal.Smoothed smooth = filter.smooth(0, size);
    assertThat(smooth.levels())
        .containsExactly(gain.mult(values).getDDRM().getData(), within(1e-5));
    assertThat(smooth.sigmas())
        .containsExactly(
            signal.minus(gain.mult(signal)).diag().elementPower(0.5).getDDRM().getData(),
            within(1e-5));
    assertThat(filter.deviances(0, size - 1, 1)[size - 1])
        .isCloseTo(
            values.dot(all.solve(values))
                + Math.log(all.determinant() / 1e6)
                - 2 * Arrays.stream(readings.sigmas()).map(Math::log).sum(),
            within(1e-4));
  }
}
