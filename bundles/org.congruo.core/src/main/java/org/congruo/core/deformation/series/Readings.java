package org.congruo.core.deformation.series;

import java.util.Arrays;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;

/**
 * A time series of independent measurements of one surface's position along its normal, in metres,
 * in time order.
 */
public record Readings(int[] epochs, double[] times, double[] values, double[] sigmas) {
  /** Minimum number of readings for estimating the scatter from the series. */
  private static final int MIN_FOR_SCATTER = 8;

  /**
   * Largest factor by which the sigmas are inflated to match the series' observed scatter. Scatter
   * beyond that is taken as real change.
   */
  private static final double MAX_SCATTER = 3;

  /** The median of the absolute value of a standard normal variable. */
  private static final double MEDIAN_DEVIATION = 0.6745;

  /**
   * Half-width, in readings, of a running median over the sigmas. A sigma below that median is
   * raised to the median.
   */
  private static final int NEIGHBOURS = 3;

  /**
   * A velocity's regression window stops growing once the velocity's sigma is at most this share of
   * its value.
   */
  private static final double MAX_RELATIVE_SIGMA = 0.05;

  /** Collects readings. */
  static final class Builder {
    private final Readings all;
    private int size;

    Builder(int most) {
      all = new Readings(new int[most], new double[most], new double[most], new double[most]);
    }

    boolean isEmpty() {
      return size == 0;
    }

    void add(int epoch, double time, double value, double sigma) {
      all.epochs[size] = epoch;
      all.times[size] = time;
      all.values[size] = value;
      all.sigmas[size++] = sigma;
    }

    Readings build() {
      return size == all.size() ? all : all.part(0, size);
    }
  }

  public int size() {
    return epochs.length;
  }

  Readings part(int from, int to) {
    return new Readings(
        Arrays.copyOfRange(epochs, from, to),
        Arrays.copyOfRange(times, from, to),
        Arrays.copyOfRange(values, from, to),
        Arrays.copyOfRange(sigmas, from, to));
  }

  /** Returns the readings from epoch {@code first} (inclusive) to {@code end} (exclusive). */
  Readings between(int first, int end) {
    return part(indexOf(first), indexOf(end));
  }

  /** Returns the index of the first reading in or after an epoch. */
  int indexOf(int epoch) {
    int found = Arrays.binarySearch(epochs, epoch);
    return found >= 0 ? found : -found - 1;
  }

  /** Returns the difference between a reading and the previous one, in standard deviations. */
  double jumpAt(int index) {
    return (values[index] - values[index - 1])
        / Math.sqrt(sigmas[index] * sigmas[index] + sigmas[index - 1] * sigmas[index - 1]);
  }

  double rateAt(int index) {
    return (values[index] - values[index - 1]) / (times[index] - times[index - 1]);
  }

  /**
   * Returns the latest velocity. The regression window grows backwards until the slope is precise
   * or becomes inconsistent with shorter windows.
   */
  Estimate lastVelocity() {
    int last = size() - 1;
    double[] sums = new double[5];
    Estimate slope = new Estimate(0, Double.POSITIVE_INFINITY);
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.POSITIVE_INFINITY;
    for (int i = last;
        i >= 0 && !(slope.sigma() <= MAX_RELATIVE_SIGMA * Math.abs(slope.value()));
        i--) {
      double time = times[i] - times[last];
      double value = values[i] - values[last];
      Columns.add(
          sums,
          1 / (sigmas[i] * sigmas[i]),
          new double[] {1, time, value, time * time, time * value});
      double squares = sums[3] - sums[1] * sums[1] / sums[0];
      Estimate longer =
          new Estimate((sums[4] - sums[1] * sums[2] / sums[0]) / squares, 1 / Math.sqrt(squares));
      if (i < last) {
        if (longer.value() < least || longer.value() > most) {
          break;
        }
        slope = longer;
        least = Math.max(least, slope.value() - SeriesScene.JOIN_SIGMAS * slope.sigma());
        most = Math.min(most, slope.value() + SeriesScene.JOIN_SIGMAS * slope.sigma());
      }
    }
    return slope;
  }

  /** Returns the weighted mean of a range of readings. */
  Estimate meanOf(int from, int to) {
    double weights = 0;
    double sum = 0;
    for (int i = from; i < to; i++) {
      weights += 1 / (sigmas[i] * sigmas[i]);
      sum += values[i] / (sigmas[i] * sigmas[i]);
    }
    return new Estimate(sum / weights, 1 / Math.sqrt(weights));
  }

  /**
   * Returns the readings with calibrated sigmas: each is raised to its neighbours' median, then all
   * are scaled up to the series' observed scatter.
   */
  Readings calibrated() {
    double[] raised = new double[size()];
    Arrays.setAll(
        raised,
        i ->
            Math.max(
                sigmas[i],
                Quantiles.median(
                    Arrays.copyOfRange(
                        sigmas,
                        Math.max(0, i - NEIGHBOURS),
                        Math.min(size(), i + NEIGHBOURS + 1)))));
    if (size() >= MIN_FOR_SCATTER) {
      double[] bends = new double[size() - 2];
      Arrays.setAll(
          bends,
          i -> {
            double share = (times[i + 1] - times[i]) / (times[i + 2] - times[i]);
            return Math.abs(values[i + 1] - (1 - share) * values[i] - share * values[i + 2])
                / new Vector3(raised[i + 1], (1 - share) * raised[i], share * raised[i + 2])
                    .length();
          });
      double factor =
          Math.max(1, Math.min(MAX_SCATTER, Quantiles.median(bends) / MEDIAN_DEVIATION));
      Arrays.setAll(raised, i -> factor * raised[i]);
    }
    return new Readings(epochs, times, values, raised);
  }
}
