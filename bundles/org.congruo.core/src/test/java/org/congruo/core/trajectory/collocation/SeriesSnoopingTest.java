package org.congruo.core.trajectory.collocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.CollocationSettings;
import org.congruo.core.Progress;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;

class SeriesSnoopingTest {
  @Test
  void jumpsInsideTheWanderOfTheSignalAreFound() {
    SplittableRandom random = new SplittableRandom(4);
    double[] times = IntStream.range(0, 600).asDoubleStream().toArray();
    double[] values =
        DoubleStream.iterate(0, last -> 0.98 * last + 0.002 * random.nextGaussian())
            .limit(times.length)
            .toArray();
    values[100] += 0.01;
    values[400] -= 0.01;
    Series series =
        Series.of(
            times, values, null, new double[][] {Arrays.stream(times).map(time -> 1).toArray()});

    ModelledAxes axes =
        ModelledAxes.estimate(
            List.of(series), CollocationSettings.DEFAULT, new Workers(1), Progress.NONE);

    assertThat(new SeriesSnooping(series, axes.models().get(0)).outliers(0.05, Progress.NONE))
        .containsExactlyInAnyOrder(100, 400);
    assertThat(axes.snooped(0.05, Progress.NONE).wrongFixes()).isEqualTo(2);
  }
}
