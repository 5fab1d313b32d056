package org.congruo.core.trajectory.collocation;

/**
 * The stochastic part of a series: a signal plus white noise.
 *
 * @param noise the sigma of the white noise; if the epochs have stated sigmas, a factor on those
 */
public record SeriesModel(Signal signal, double noise) {
  /**
   * The outlier gate: a Kalman filter innovation beyond this many standard deviations is
   * down-weighted.
   */
  static final double GATE = 4.5;

  public double noiseVariance(Series series, int epoch) {
    return noise * noise * series.weights()[epoch] + series.extra()[epoch];
  }

  /** Returns the generalised normal equations of the series' trend. */
  public TrendSums normalEquations(Series series) {
    TrendSums sums = new TrendSums(series.design().length);
    whiten(series, sums, new double[series.size()]);
    return sums;
  }

  /** Returns minus twice the restricted log-likelihood, up to a constant. */
  double deviance(Series series) {
    TrendSums sums = new TrendSums(series.design().length);
    return whiten(series, sums, new double[series.size()]) + sums.restrictedDeviance();
  }

  /**
   * Runs the Kalman filter, and returns the log-determinant of the series' covariance. It adds the
   * trend's normal equations to {@code sums}, and stores the standardised innovations.
   */
  double whiten(Series series, TrendSums sums, double[] standardised) {
    double[] row = new double[series.design().length + 1];
    KalmanFilter filter = new KalmanFilter(signal, row.length);
    double logDeterminant = 0;
    for (int i = 0; i < series.size(); i++) {
      filter.advance(i == 0 ? 0 : series.times()[i] - series.times()[i - 1], series.drive()[i]);
      series.row(i, row);
      filter.innovate(row);
      double variance = filter.variance() + noiseVariance(series, i);
      sums.add(row, 1 / variance);
      standardised[i] = row[0] / Math.sqrt(variance);
      logDeterminant += Math.log(variance);
      filter.update(row, noiseVariance(series, i));
    }
    return logDeterminant;
  }

  /**
   * Filters a detrended series, and down-weights innovations beyond {@link #GATE} standard
   * deviations.
   *
   * @param surprises receives each epoch's innovation if it was down-weighted, and otherwise 0
   * @return minus twice the log-likelihood, in which down-weighted epochs add only a small penalty
   */
  double gatedDeviance(Series series, boolean forwards, double[] surprises) {
    KalmanFilter filter = new KalmanFilter(signal, 1);
    double[] row = new double[1];
    double deviance = 0;
    for (int step = 0; step < series.size(); step++) {
      int i = forwards ? step : series.size() - 1 - step;
      int last = step == 0 ? i : forwards ? i - 1 : i + 1;
      filter.advance(
          Math.abs(series.times()[i] - series.times()[last]), series.drive()[Math.max(i, last)]);
      row[0] = series.values()[i];
      filter.innovate(row);
      double expected = filter.variance() + noiseVariance(series, i);
      double variance = Math.max(expected, row[0] * row[0] / (GATE * GATE));
      surprises[i] = variance > expected ? row[0] : 0;
      deviance += Math.log(variance) + row[0] * row[0] / variance;
      filter.update(row, noiseVariance(series, i) + (variance > expected ? row[0] * row[0] : 0));
    }
    return deviance;
  }
}
