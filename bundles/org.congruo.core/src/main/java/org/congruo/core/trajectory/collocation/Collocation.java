package org.congruo.core.trajectory.collocation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.congruo.core.cloud.Timeline;

/**
 * Least-squares collocation of one series: universal kriging in time. A Kalman filter and a
 * Bryson-Frazier smoother make the cost linear in the number of epochs, and each prediction takes
 * constant time.
 *
 * <p>The model is that of Harmening, Paffenholz and Alkhatib, equations 1 and 2. The predicted
 * values equal those of their equations 9 and 10. Their equations 11 to 14 are not used, because
 * they propagate only the noise. This class computes the variance of the prediction error instead.
 */
public final class Collocation {
  private final Timeline timeline;
  private final Signal signal;
  private final double[] drive;
  private final int columns;

  // Stored per epoch: the Kalman state after the update, and the smoother's adjoint variables
  // before it.
  private final double[] states;
  private final double[] covariances;
  private final double[] adjoints;
  private final double[] informations;

  private final double[] coefficients;
  private final double[] innovations;
  private final double[] trendCovariance;

  /**
   * A prediction of trend plus signal, with its error variance, the trend's uncertainty included.
   */
  public record Estimate(double value, double variance) {}

  public Collocation(Series series, SeriesModel model) {
    timeline = new Timeline(series.times());
    signal = model.signal();
    drive = series.drive();
    columns = series.design().length + 1;
    int size = series.size();
    states = new double[size * 3 * columns];
    covariances = new double[size * 9];
    adjoints = new double[states.length];
    informations = new double[covariances.length];
    KalmanFilter filter = new KalmanFilter(signal, columns);
    TrendSums sums = new TrendSums(columns - 1);
    double[] row = new double[columns];
    for (int i = 0; i < size; i++) {
      filter.advance(i == 0 ? 0 : series.times()[i] - series.times()[i - 1], series.drive()[i]);
      series.row(i, row);
      filter.innovate(row);
      double noise = model.noiseVariance(series, i);
      double inverse = 1 / (filter.variance() + noise);
      sums.add(row, inverse);
      // Store this epoch's filter results in the smoother's output arrays. The smoother reads them
      // before it overwrites them.
      for (int column = 0; column < columns; column++) {
        adjoints[3 * (i * columns + column)] = row[column] * inverse;
      }
      informations[9 * i] = inverse;
      informations[9 * i + 1] = noise * inverse;
      informations[9 * i + 2] = -filter.covariance[1] * inverse;
      informations[9 * i + 3] = -filter.covariance[2] * inverse;
      filter.update(row, noise);
      System.arraycopy(filter.state, 0, states, 3 * i * columns, 3 * columns);
      System.arraycopy(filter.covariance, 0, covariances, 9 * i, 9);
    }
    coefficients = sums.coefficients();
    innovations = IntStream.range(0, size).mapToDouble(this::innovationOf).toArray();
    smooth(filter);
    trendCovariance = sums.covariance().getDDRM().getData();
  }

  /**
   * Returns the standardised innovations: each epoch minus its prediction from the earlier ones.
   */
  public double[] innovations() {
    return innovations;
  }

  /**
   * Returns one standardised innovation. Call it before {@link #smooth}, which overwrites its
   * inputs.
   */
  private double innovationOf(int epoch) {
    double pull = adjoints[3 * epoch * columns];
    for (int k = 1; k < columns; k++) {
      pull -= coefficients[k - 1] * adjoints[3 * (epoch * columns + k)];
    }
    return pull / Math.sqrt(informations[9 * epoch]);
  }

  public double[] coefficients() {
    return coefficients;
  }

  public double coefficientSigma(int term) {
    return Math.sqrt(trendCovariance[term * columns]);
  }

  /**
   * Predicts the series without its noise.
   *
   * @param design the trend's terms at that time
   * @param causal whether to use the signal of earlier epochs only, as a forward filter does
   */
  public Estimate at(double time, double[] design, boolean causal) {
    int before = timeline.before(time);
    double[] prior = signal.stationary();
    double[] signals = new double[columns];
    if (before >= 0) {
      Signal.Step step = signal.over(time - timeline.times()[before]);
      for (int column = 0; column < columns; column++) {
        signals[column] = dot(step.transition(), 0, states, 3 * (before * columns + column));
      }
      double[] spread = multiply(covariances, 9 * before, step.transition());
      double factor = drive[Math.min(before + 1, drive.length - 1)];
      Arrays.setAll(
          prior,
          i -> i < 3 ? factor * step.noise()[i] + dot(step.transition(), 3 * i, spread, 0) : 0);
    }
    double variance = prior[0];
    int after = before + 1;
    if (after < timeline.size() && !causal) {
      double[] reach = multiply(signal.over(timeline.times()[after] - time).transition(), 0, prior);
      for (int column = 0; column < columns; column++) {
        signals[column] += dot(reach, 0, adjoints, 3 * (after * columns + column));
      }
      variance -= dot(reach, 0, multiply(informations, 9 * after, reach), 0);
    }
    double value = signals[0];
    for (int k = 0; k < design.length; k++) {
      value += (design[k] - signals[k + 1]) * coefficients[k];
      for (int j = 0; j < design.length; j++) {
        variance +=
            (design[k] - signals[k + 1])
                * trendCovariance[k * design.length + j]
                * (design[j] - signals[j + 1]);
      }
    }
    return new Estimate(value, Math.max(0, variance));
  }

  private void smooth(KalmanFilter steps) {
    double[] back = new double[9];
    for (int i = timeline.size() - 1; i >= 0; i--) {
      double inverse = informations[9 * i];
      boolean last = i == timeline.size() - 1;
      // Set back = transpose(transition * (I - gain * H)), where H = [1 0 0] observes only the
      // position. The factor (I - gain * H) therefore changes only the first column of the
      // transition matrix.
      if (!last) {
        double[] transition =
            steps.step(timeline.times()[i + 1] - timeline.times()[i]).transition();
        for (int k = 0; k < 3; k++) {
          back[k] = dot(transition, 3 * k, informations, 9 * i + 1);
          back[3 + k] = transition[3 * k + 1];
          back[6 + k] = transition[3 * k + 2];
        }
      }
      int next = last ? i : i + 1;
      for (int k = 0; k < 3; k++) {
        for (int column = 0; column < columns; column++) {
          adjoints[3 * (i * columns + column) + k] +=
              dot(back, 3 * k, adjoints, 3 * (next * columns + column));
        }
        double[] half = {0, 0, 0};
        for (int j = 0; j < 3; j++) {
          half[j] = dot(informations, 9 * next + 3 * j, back, 3 * k);
        }
        for (int j = 0; j < 3; j++) {
          informations[9 * i + 3 * k + j] = dot(back, 3 * j, half, 0);
        }
      }
      informations[9 * i] += inverse;
    }
  }

  /**
   * Multiplies the 3 by 3 matrix stored at {@code offset} by the first three entries of a vector.
   */
  private static double[] multiply(double[] matrix, int offset, double[] vector) {
    return new double[] {
      dot(matrix, offset, vector, 0),
      dot(matrix, offset + 3, vector, 0),
      dot(matrix, offset + 6, vector, 0)
    };
  }

  private static double dot(double[] left, int leftOffset, double[] right, int rightOffset) {
    return left[leftOffset] * right[rightOffset]
        + left[leftOffset + 1] * right[rightOffset + 1]
        + left[leftOffset + 2] * right[rightOffset + 2];
  }
}
