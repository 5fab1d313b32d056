package org.congruo.core.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.congruo.core.numeric.Columns;
import org.hipparchus.special.Gamma;

/**
 * A correlation function of the lag, which is counted in samples. The function is 1 at lag 0, and a
 * sum of decaying exponentials from lag 1 on. A covariance matrix of this form can be multiplied
 * and factored in linear time, even for unevenly spaced points.
 *
 * <p>Fractional noise follows equation 9 of Kermarrec and others (2022). Flicker noise is a sum of
 * exponentials with time constants spread evenly on a log scale.
 */
public record Correlation(double[] rates, double[] weights) {
  public static final Correlation WHITE = new Correlation(new double[0], new double[0]);

  /**
   * Number of decay rates in the fixed logarithmic grid with which fractional and flicker noise are
   * approximated by sums of exponentials.
   */
  public static final int GRID = 18;

  /** Fastest decay rate, per sample; a faster term vanishes within one sample. */
  private static final double MAX_RATE = 2.5;

  /**
   * Step between the natural logarithms of the grid's decay rates. With this step, the sum of
   * exponentials matches the correlation of fractional Gaussian noise to about 0.0005.
   */
  private static final double LOG_STEP = 1.25;

  private static final double[] GRID_RATES =
      IntStream.range(0, GRID).mapToDouble(j -> MAX_RATE * Math.exp(-LOG_STEP * j)).toArray();

  /** Returns the grid's rates, from the fastest to about 1e-9 per sample. */
  public static double[] gridRates() {
    return GRID_RATES.clone();
  }

  /** Returns the exact correlation of fractional Gaussian noise. */
  public static double exactFractional(double hurst, double lag) {
    double power = 2 * hurst;
    // Use the asymptotic form at long lags, to avoid cancellation.
    return lag > 1000
        ? hurst * (power - 1) * Math.pow(lag, power - 2)
        : (Math.pow(lag + 1, power) - 2 * Math.pow(lag, power) + Math.pow(Math.abs(lag - 1), power))
            / 2;
  }

  /**
   * Returns the correlation of fractional Gaussian noise, for a Hurst exponent of at least 0.5 and
   * below 1.
   *
   * <p>The exact correlation is an integral of exponentials over their decay rate (a Laplace
   * transform). The trapezoid rule, applied on a logarithmic grid of rates, turns the integral into
   * a sum. The slowest term also stands for all rates below the grid. The weights of the two
   * fastest terms are chosen to make lags 1 and 2 exact.
   */
  public static Correlation fractional(double hurst) {
    double[] rates = gridRates();
    double decay = 2 - 2 * hurst;
    double level = LOG_STEP * hurst * (2 * hurst - 1) / Gamma.gamma(decay);
    double[] weights = new double[GRID];
    for (int j = 2; j < GRID; j++) {
      weights[j] =
          level * Math.pow(rates[j], decay) * Math.pow(Math.sinh(rates[j] / 2) / (rates[j] / 2), 2);
    }
    weights[GRID - 1] /= 1 - Math.exp(-LOG_STEP * decay);
    Correlation slow = new Correlation(rates, weights);
    double first = exactFractional(hurst, 1) - slow.at(1);
    double second = exactFractional(hurst, 2) - slow.at(2);
    double fast = Math.exp(-rates[0]);
    double next = Math.exp(-rates[1]);
    weights[0] = (first * next - second) / (fast * (next - fast));
    weights[1] = (second - first * fast) / (next * (next - fast));
    return slow;
  }

  /**
   * Returns the correlation of flicker noise, as equally weighted exponentials with time constants
   * from 0.4 to {@code span} samples.
   */
  public static Correlation flicker(double span) {
    double count = Math.min(GRID, 1 + Math.log(span * MAX_RATE) / LOG_STEP);
    int terms = (int) Math.ceil(count);
    return new Correlation(
        Arrays.copyOf(gridRates(), terms),
        IntStream.range(0, terms).mapToDouble(j -> Math.min(1, count - j) / count).toArray());
  }

  /**
   * Returns the correlation of a first-order autoregression, for a coefficient of at least 0 and
   * below 1.
   */
  public static Correlation autoregressive(double coefficient) {
    return coefficient == 0
        ? WHITE
        : new Correlation(new double[] {-Math.log(coefficient)}, new double[] {1});
  }

  /**
   * Returns this correlation diluted with white noise; {@code share} of the variance stays
   * correlated.
   */
  public Correlation withShare(double share) {
    return share == 0 ? WHITE : new Correlation(rates, Columns.times(share, weights));
  }

  /**
   * Returns the correlation of a mixture in which {@code other} has this share of the variance.
   * Both must use the grid's rates.
   */
  public Correlation mixedWith(Correlation other, double share) {
    double[] mixed = new double[Math.max(terms(), other.terms())];
    for (int j = 0; j < mixed.length; j++) {
      mixed[j] =
          (j < terms() ? (1 - share) * weights[j] : 0)
              + (j < other.terms() ? share * other.weights[j] : 0);
    }
    return new Correlation(terms() >= other.terms() ? rates : other.rates, mixed);
  }

  public int terms() {
    return rates.length;
  }

  /** Returns the spectral density at a frequency in radians per sample; 1 for white noise. */
  public double spectrumAt(double frequency) {
    double density = 1;
    for (int j = 0; j < rates.length; j++) {
      double decay = Math.exp(-rates[j]);
      double lost = -Math.expm1(-rates[j]);
      density +=
          weights[j]
              * (lost
                      * (1 + decay)
                      / (lost * lost + 4 * decay * Math.pow(Math.sin(frequency / 2), 2))
                  - 1);
    }
    return density;
  }

  public double at(double lag) {
    double sum = 0;
    for (int j = 0; j < rates.length; j++) {
      sum += weights[j] * Math.exp(-rates[j] * lag);
    }
    return lag == 0 ? 1 : sum;
  }
}
