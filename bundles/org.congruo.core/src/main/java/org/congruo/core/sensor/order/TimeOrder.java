package org.congruo.core.sensor.order;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.adjustment.Quantiles;
import org.congruo.core.adjustment.Ranking;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.noise.Sequence;
import org.congruo.core.noise.Sighting;

/** The order of points by their time stamps. */
final class TimeOrder {
  private TimeOrder() {}

  static Sequence of(PatchPoints points, double sampleRate) {
    double[] times = timesOf(points);
    int[] order = FileOrder.ranks(points);
    Ranking.sort(order, times);
    double[] gaps = new double[order.length];
    gaps[0] = Double.POSITIVE_INFINITY;
    for (int place = 1; place < order.length; place++) {
      // Whole samples, since stamps of GPS size are themselves rounded.
      double gap = Math.rint((times[order[place]] - times[order[place - 1]]) * sampleRate);
      gaps[place] = gap >= 1 ? gap : 1;
    }
    return new Sequence(order, gaps);
  }

  /** Returns the rate of the samples, or NaN if the stamps are absent or too coarse to tell it. */
  static double rateOf(List<Sighting> sample) {
    if (sample.get(0).points().epoch().cloud().time() == null) {
      return Double.NaN;
    }
    DoubleStream.Builder found = DoubleStream.builder();
    int pairs = 0;
    for (Sighting seen : sample) {
      double[] times = timesOf(seen.points());
      Arrays.sort(times);
      IntStream.range(1, times.length)
          .mapToDouble(i -> times[i] - times[i - 1])
          .filter(gap -> gap > 0)
          .forEach(found);
      pairs += times.length - 1;
    }
    double[] gaps = found.build().toArray();
    if (gaps.length <= 0.6 * pairs) {
      return Double.NaN;
    }
    double shortGap = Quantiles.of(gaps, 0.1);
    return 1
        / Arrays.stream(gaps)
            .filter(gap -> gap > 0.6 * shortGap && gap < 1.6 * shortGap)
            .average()
            .orElse(shortGap);
  }

  private static double[] timesOf(PatchPoints points) {
    double[] all = Objects.requireNonNull(points.epoch().cloud().time());
    return PointCloud.pick(all, points.indices());
  }
}
