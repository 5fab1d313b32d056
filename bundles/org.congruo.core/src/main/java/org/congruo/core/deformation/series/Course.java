package org.congruo.core.deformation.series;

import java.util.List;
import org.congruo.core.adjustment.QuadraticFormTest;

/**
 * A series as stretches that stand still or move smoothly, with a step between any two.
 *
 * @param readings with calibrated sigmas, unless nothing happens in them
 */
public record Course(Readings readings, List<Stretch> stretches) {
  /** Since a series is tested again after each new scan, one test spends this share of alpha. */
  private static final double STRICTNESS = 0.1;

  /**
   * The readings from one up to another.
   *
   * @param speed the size of their {@link SmoothSignal}
   * @param earliest the first reading at which the step before it may lie
   * @param latest the last such reading
   */
  record Stretch(int from, int to, double speed, int earliest, int latest) {
    boolean moves() {
      return speed > 0;
    }
  }

  /**
   * Returns the likelihood ratio that chance gives in few whole series of so many patches and
   * epochs.
   */
  public static double criticalValue(double alpha, long patches, int epochs) {
    return new QuadraticFormTest(1, Double.POSITIVE_INFINITY)
        .criticalValue(Math.max(1e-14, STRICTNESS * alpha / (double) patches / epochs));
  }

  /** Finds the stretches. Each step, and each stretch that moves, must earn a critical value. */
  public static Course of(Readings readings, double critical) {
    return Segmentation.isQuiet(readings, 0, readings.size(), critical)
        ? new Course(readings, List.of(new Stretch(0, readings.size(), 0, 0, 0)))
        : new Segmentation(readings.calibrated(), critical).course();
  }

  /** Returns the course without a step that is likeliest. */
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
