package org.congruo.core.noise.order;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.Sequence;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;

/** The order of points by their time stamps. */
final class TimeOrder {

  /**
   * The sampling interval is the mean of the time gaps near a first estimate. Gaps above this
   * multiple of that estimate are left out.
   */
  private static final double MAX_INTERVAL_RATIO = 1.6;

  /**
   * Time gaps below this multiple of the first estimate of the sampling interval are left out of
   * the mean.
   */
  private static final double MIN_INTERVAL_RATIO = 0.6;

  /**
   * Quantile of the time gaps that is the first estimate of the sampling interval. It is low, to
   * exclude missed returns and the gaps between scan lines.
   */
  private static final double INTERVAL_QUANTILE = 0.1;

  /** Minimum share of consecutive points with distinct time stamps, for estimating the rate. */
  private static final double MIN_DISTINCT_SHARE = 0.6;

  private TimeOrder() {}

  static Sequence of(PatchPoints points, double sampleRate) {
    double[] times = timesOf(points);
    int[] order = FileOrder.ranks(points);
    Ranking.sort(order, times);
    double[] gaps = new double[order.length];
    gaps[0] = Double.POSITIVE_INFINITY;
    for (int place = 1; place < order.length; place++) {
      // Round to whole samples, since large GPS time stamps are themselves rounded.
      double gap = Math.rint((times[order[place]] - times[order[place - 1]]) * sampleRate);
      gaps[place] = gap >= 1 ? gap : 1;
    }
    return new Sequence(order, gaps);
  }

  /** Returns the rate of the samples, or NaN if the stamps are absent or too coarse to tell it. */
  static double rateOf(List<EpochResiduals> sample) {
    if (sample.get(0).points().epoch().cloud().time() == null) {
      return Double.NaN;
    }
    DoubleStream.Builder found = DoubleStream.builder();
    int pairs = 0;
    for (EpochResiduals seen : sample) {
      double[] times = timesOf(seen.points());
      Arrays.sort(times);
      IntStream.range(1, times.length)
          .mapToDouble(i -> times[i] - times[i - 1])
          .filter(gap -> gap > 0)
          .forEach(found);
      pairs += times.length - 1;
    }
    double[] gaps = found.build().toArray();
    if (gaps.length <= MIN_DISTINCT_SHARE * pairs) {
      return Double.NaN;
    }
    double shortGap = Quantiles.of(gaps, INTERVAL_QUANTILE);
    return 1
        / Arrays.stream(gaps)
            .filter(
                gap -> gap > MIN_INTERVAL_RATIO * shortGap && gap < MAX_INTERVAL_RATIO * shortGap)
            .average()
            .orElse(shortGap);
  }

  private static double[] timesOf(PatchPoints points) {
    double[] all = Objects.requireNonNull(points.epoch().cloud().time());
    return PointCloud.pick(all, points.indices());
  }
}
