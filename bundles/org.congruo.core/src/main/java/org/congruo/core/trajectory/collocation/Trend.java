package org.congruo.core.trajectory.collocation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Minimum;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The terms of a trend: a constant, perhaps a drift, and a cosine and sine per oscillation.
 *
 * <p>The terms follow Harmening, Paffenholz and Alkhatib, section 3.1.
 *
 * @param frequencies in radians per second
 */
public record Trend(Span span, boolean drifts, List<Double> frequencies) {
  /** False-alarm probability of the test for a further oscillation. */
  private static final double FALSE_PEAK = 1e-4;

  public double[] at(double time) {
    double[] terms = new double[(drifts ? 2 : 1) + 2 * frequencies.size()];
    double centred = time - span.centre();
    int next = 0;
    terms[next++] = 1;
    if (drifts) {
      terms[next++] = centred / span.length();
    }
    for (double frequency : frequencies) {
      terms[next++] = Math.cos(frequency * centred);
      terms[next++] = Math.sin(frequency * centred);
    }
    return terms;
  }

  /** Returns one column per term. */
  public double[][] design(double[] times) {
    double[][] columns = new double[at(times[0]).length][times.length];
    for (int i = 0; i < times.length; i++) {
      double[] terms = at(times[i]);
      for (int k = 0; k < terms.length; k++) {
        columns[k][i] = terms[k];
      }
    }
    return columns;
  }

  /** Returns this trend plus the strongest oscillation in the residuals, if that is significant. */
  public Optional<Trend> withPeakOf(Series series, SeriesModel model) {
    Series residuals = series.withValues(series.detrended());
    double[] white = new double[series.size()];
    model.whiten(residuals, new TrendSums(series.design().length), white);
    EvenGrid grid = EvenGrid.of(series.times());
    double[] spectrum = grid.spread(white);
    new DoubleFFT_1D(grid.length()).realForward(spectrum);
    IntToDoubleFunction power =
        k -> spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
    int peak =
        IntStream.range(1, grid.length() / 2)
            .boxed()
            .max(Comparator.comparingDouble(power::applyAsDouble))
            .orElseThrow();
    if (power.applyAsDouble(peak)
        <= Columns.dot(white, white) * Math.log(series.size() / FALSE_PEAK)) {
      return Optional.empty();
    }
    double resolution = 2 * Math.PI / (grid.length() * grid.step());
    double frequency =
        Minimum.of(
                p -> model.deviance(residuals.withDesign(plus(p[0]).design(series.times()))),
                List.of(
                    new Minimum.Unknown(
                        peak * resolution, (peak - 0.9) * resolution, (peak + 1) * resolution)),
                1e-3)
            .point()[0];
    return Optional.of(plus(frequency));
  }

  private Trend plus(double frequency) {
    return new Trend(
        span, drifts, Stream.concat(frequencies.stream(), Stream.of(frequency)).toList());
  }
}
