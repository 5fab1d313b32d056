package org.congruo.core.deformation.series;

import java.util.List;
import org.congruo.core.adjustment.QuadraticFormTest;

/**
 * A time series segmented into constant or smoothly moving stretches, separated by steps.
 *
 * @param readings the series, with sigmas from {@link Readings#calibrated} unless it shows no
 *     change
 */
public record Course(Readings readings, List<Stretch> stretches) {
  /**
   * One analysis of the series uses only this share of the significance level alpha, because the
   * analysis is repeated after each new scan.
   */
  private static final double ALPHA_SHARE = 0.1;

  /**
   * The readings with indices {@code from} (inclusive) to {@code to} (exclusive).
   *
   * @param speed the speed parameter of their {@link SmoothSignal}; 0 if constant
   * @param earliest the index of the first reading at which the step that starts this stretch may
   *     have occurred
   * @param latest the index of the last such reading
   */
  record Stretch(int from, int to, double speed, int earliest, int latest) {
    boolean moves() {
      return speed > 0;
    }
  }

  /**
   * Returns the critical likelihood-ratio statistic, Bonferroni-corrected for patches and epochs.
   */
  public static double criticalValue(double alpha, long patches, int epochs) {
    return new QuadraticFormTest(1, Double.POSITIVE_INFINITY)
        .criticalValue(Math.max(1e-14, ALPHA_SHARE * alpha / (double) patches / epochs));
  }

  /**
   * Segments the readings. Each step and each moving stretch must lower -2 ln L by the critical
   * value.
   */
  public static Course of(Readings readings, double critical) {
    return Segmentation.isQuiet(readings, 0, readings.size(), critical)
        ? new Course(readings, List.of(new Stretch(0, readings.size(), 0, 0, 0)))
        : new Segmentation(readings.calibrated(), critical).course();
  }

  /** Fits one smooth curve without steps to all readings, by maximum likelihood. */
  static Course smoothThrough(Readings readings) {
    return new Course(
        readings, List.of(new Segmentation(readings, 0).whole(0, readings.size(), 0, 0)));
  }

  public boolean isStill() {
    return stretches.size() == 1 && !stretches.get(0).moves();
  }

  /** Returns the stretch that holds a reading. */
  Stretch at(int index) {
    return stretches.stream()
        .filter(one -> index < one.to())
        .findFirst()
        .orElse(stretches.get(stretches.size() - 1));
  }

  /** Returns the readings with their smoothed levels. */
  public Curve curve() {
    double[] levels = new double[readings.size()];
    double[] sigmas = new double[readings.size()];
    stretches.stream()
        .filter(one -> one.to() > one.from())
        .forEach(
            one -> {
              SmoothSignal.Smoothed smooth =
                  new SmoothSignal(readings, one.speed()).smooth(one.from(), one.to());
              System.arraycopy(smooth.levels(), 0, levels, one.from(), one.to() - one.from());
              System.arraycopy(smooth.sigmas(), 0, sigmas, one.from(), one.to() - one.from());
            });
    return new Curve(readings, levels, sigmas);
  }
}
