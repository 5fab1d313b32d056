package org.congruo.core.trajectory.collocation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.reliability.Snooping;
import org.congruo.core.reliability.TestMatrix;

/**
 * Data snooping on a time series under its model, in linear time. The weighted residuals are the
 * Kalman smoother's residuals divided by the noise variances.
 */
record SeriesSnooping(Series series, SeriesModel model) implements TestMatrix {
  int[] outliers(double alpha, Progress progress) {
    return Snooping.ofSeries(this, times(series.values()), alpha, progress).removed();
  }

  @Override
  public double[] diagonal() {
    List<Collocation.Estimate> smoothed = smoothed(series.values());
    return IntStream.range(0, series.size())
        .mapToDouble(
            i -> series.extra()[i] > 0 ? 0 : (1 - smoothed.get(i).variance() / noise(i)) / noise(i))
        .toArray();
  }

  @Override
  public double[] column(int observation) {
    return times(
        IntStream.range(0, series.size()).mapToDouble(i -> i == observation ? 1 : 0).toArray());
  }

  private double[] times(double[] values) {
    List<Collocation.Estimate> smoothed = smoothed(values);
    return IntStream.range(0, values.length)
        .mapToDouble(i -> (values[i] - smoothed.get(i).value()) / noise(i))
        .toArray();
  }

  private List<Collocation.Estimate> smoothed(double[] values) {
    Collocation collocation = new Collocation(series.withValues(values), model);
    return IntStream.range(0, values.length)
        .mapToObj(
            i ->
                collocation.at(
                    series.times()[i],
                    Arrays.stream(series.design()).mapToDouble(column -> column[i]).toArray(),
                    false))
        .toList();
  }

  private double noise(int epoch) {
    return model.noiseVariance(series, epoch);
  }
}
