package org.congruo.core.trajectory.collocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.cloud.Span;
import org.congruo.core.cloud.Timeline;

/**
 * Distinguishes brief real motion, such as a bump in the road (innovation outliers), from wrong
 * GNSS positions (additive outliers).
 *
 * <p>Both cause large Kalman filter innovations. Real motion keeps the path continuous and affects
 * later epochs; wrong positions affect only the observations, which scatter, or jump away and back.
 * Each run of large innovations (a disturbance) gets the likeliest of these explanations.
 */
final class Bumps {
  /** Large innovations at most this many epochs apart belong to the same disturbance. */
  private static final int MAX_GAP_EPOCHS = 8;

  /** Minimum number of epochs on each side used to judge a disturbance, where available. */
  private static final int MIN_CONTEXT_EPOCHS = 30;

  /** Search range of a disturbance's variance, in decades below the largest squared innovation. */
  private static final int DECADES = 12;

  /**
   * The decrease in deviance (minus twice the log-likelihood) at which a further model term is
   * significant.
   */
  private static final double SIGNIFICANT_GAIN = SeriesModel.GATE * SeriesModel.GATE;

  /**
   * Real motion is accepted only if its deviance is lower than that of a GNSS error by this much: a
   * likelihood ratio of 20.
   */
  private static final double MIN_MOTION_GAIN = 6;

  /**
   * A disturbance counts as gradual if every step between consecutive epochs is below this share of
   * the disturbance's peak deviation. At most 1% of noise bursts count as gradual.
   */
  private static final double MAX_GRADUAL_STEP = 2.0 / 3;

  private static final Burst NONE = new Burst(0, -1, 0, 0);

  private final Series series;
  private final SeriesModel model;
  private final boolean[] abrupt;
  private final double stepVariance;
  private final double largest;

  /**
   * An extra variance for the epochs {@code from} to {@code to}. The variance changes
   * exponentially, from 10^first at the first epoch to 10^last at the last epoch.
   */
  private record Burst(int from, int to, double first, double last) {
    double at(int epoch) {
      return epoch < from || epoch > to
          ? 0
          : Math.exp(
              Math.log(10) * (first + (last - first) * (epoch - from) / Math.max(1, to - from)));
    }

    Burst scaled(double decades) {
      return new Burst(from, to, first + decades, last + decades);
    }

    List<Burst> neighbours(int epochs, double decades) {
      return List.of(
          new Burst(from + epochs, to, first, last),
          new Burst(from, to + epochs, first, last),
          new Burst(from, to, first + decades, last),
          new Burst(from, to, first, last + decades));
    }
  }

  /**
   * Prepares to classify one disturbance. The series holds it and its surrounding epochs, and
   * {@code most} is its largest innovation.
   */
  private Bumps(Series series, SeriesModel model, double most) {
    this.series = series;
    this.model = model;
    abrupt = abruptSteps(series, model);
    largest = 2 * Math.log10(most);
    stepVariance = model.signal().over(new Timeline(series.times()).usualStep()).noise()[0];
  }

  /** Returns the detrended series with its process noise raised wherever it shows a real bump. */
  static Series allowedIn(Series series, SeriesModel model) {
    double[] forwards = new double[series.size()];
    double[] backwards = new double[series.size()];
    model.gatedDeviance(series, true, forwards);
    model.gatedDeviance(series, false, backwards);
    List<Span> spells = spells(forwards, backwards);
    // Multiply the maximum-likelihood process noise by this margin, which doubles the filter's
    // bandwidth. Too little process noise would flatten the bump, while too much only lets
    // measurement noise through.
    double margin = Math.pow(4, model.signal().order());
    double[] drive = series.drive().clone();
    for (int k = 0; k < spells.size(); k++) {
      int first = (int) spells.get(k).from();
      int last = (int) spells.get(k).to();
      int context = Math.max(MIN_CONTEXT_EPOCHS, 2 * (last - first));
      int from = Math.max(first - context, k == 0 ? 0 : (int) spells.get(k - 1).to() + 1);
      int to =
          Math.min(
              last + context + 1,
              k + 1 == spells.size() ? series.size() : (int) spells.get(k + 1).from());
      Bumps spell =
          new Bumps(
              series.select(IntStream.range(from, to).toArray()),
              model,
              IntStream.rangeClosed(first, last)
                  .mapToDouble(i -> Math.max(Math.abs(forwards[i]), Math.abs(backwards[i])))
                  .max()
                  .orElseThrow());
      Burst motion = spell.motion(first - from, last - from);
      for (int i = motion.from; i <= motion.to; i++) {
        drive[from + i] += margin * motion.at(i) / spell.stepVariance;
      }
    }
    return series.withDrive(drive);
  }

  private static List<Span> spells(double[] forwards, double[] backwards) {
    List<Span> spells = new ArrayList<>();
    for (int i = 0; i < forwards.length; i++) {
      if (forwards[i] != 0 || backwards[i] != 0) {
        boolean goesOn =
            !spells.isEmpty() && i - spells.get(spells.size() - 1).to() <= MAX_GAP_EPOCHS;
        spells.add(new Span(goesOn ? spells.remove(spells.size() - 1).from() : i, i));
      }
    }
    return spells;
  }

  /**
   * Returns which epochs may follow a jump in position. These epochs end the time steps whose speed
   * differs most from the speeds just before and after.
   */
  private static boolean[] abruptSteps(Series series, SeriesModel model) {
    double[] steps = new Timeline(series.times()).steps();
    double[] speeds = new double[steps.length];
    Arrays.setAll(speeds, i -> (series.values()[i + 1] - series.values()[i]) / steps[i]);
    double[] excess = new double[steps.length];
    for (int i = 0; i < steps.length; i++) {
      double before = speeds[Math.max(0, i - 1)];
      double after = speeds[Math.min(steps.length - 1, i + 1)];
      double beyond =
          Math.max(speeds[i] - Math.max(before, after), Math.min(before, after) - speeds[i]);
      // Ignore a lasting change of speed (a kink in the track), which is not a jump in position.
      excess[i] = beyond > Math.abs(after - before) / 2 ? steps[i] * beyond : 0;
    }
    double most = Span.of(excess).to();
    boolean[] abrupt = new boolean[series.size()];
    for (int i = 0; i < steps.length; i++) {
      // Ignore steps within the noise or rounding, however smooth the track is otherwise.
      double noise = model.noiseVariance(series, i) + model.noiseVariance(series, i + 1);
      abrupt[i + 1] = excess[i] > most / 2 && excess[i] * excess[i] > SIGNIFICANT_GAIN * noise;
    }
    return abrupt;
  }

  /**
   * Returns the process noise that explains the disturbance, or {@code NONE} if it is not motion.
   */
  private Burst motion(int first, int last) {
    Burst whole = new Burst(first, last, largest, largest);
    Burst motion = likeliest(whole, burst -> deviance(burst, NONE, NONE));
    double moved = deviance(motion, NONE, NONE);
    if (!(moved < deviance(NONE, NONE, NONE) - SIGNIFICANT_GAIN)) {
      return NONE;
    }
    Burst all = new Burst(0, series.size() - 1, largest, largest);
    Burst jumps = bestSize(all, burst -> deviance(NONE, NONE, burst));
    Burst scatter = likeliest(whole, burst -> deviance(NONE, burst, NONE));
    // A wrong GNSS solution may also drift between its jumps.
    Burst wander = likeliest(whole, burst -> deviance(burst, NONE, jumps));
    boolean wrong =
        deviance(NONE, NONE, jumps) < moved + MIN_MOTION_GAIN
            || deviance(wander, NONE, jumps) < moved - SIGNIFICANT_GAIN
            || (deviance(NONE, scatter, NONE) < moved + MIN_MOTION_GAIN && !isGradual(scatter));
    return wrong ? NONE : motion;
  }

  /**
   * Returns whether the positions in a short disturbance depart from the smooth track and return to
   * it gradually. Real bumps are gradual, and bursts of noise rarely are.
   */
  private boolean isGradual(Burst scatter) {
    double[] level = new double[series.size()];
    Arrays.fill(level, 1);
    Collocation others =
        new Collocation(
            series
                .withDesign(new double[][] {level})
                .withExtra(IntStream.range(0, level.length).mapToDouble(scatter::at).toArray()),
            model);
    double most = 0;
    double steepest = 0;
    double before = 0;
    for (int i = scatter.from; i <= scatter.to; i++) {
      double miss =
          series.values()[i] - others.at(series.times()[i], new double[] {1}, false).value();
      most = Math.max(most, Math.abs(miss));
      steepest = Math.max(steepest, Math.abs(miss - before));
      before = miss;
    }
    return Math.max(steepest, Math.abs(before)) < MAX_GRADUAL_STEP * most;
  }

  private static Burst bestSize(Burst top, ToDoubleFunction<Burst> deviance) {
    Burst best = top;
    double least = deviance.applyAsDouble(top);
    for (int down = 1; down <= DECADES; down++) {
      double tried = deviance.applyAsDouble(top.scaled(-down));
      if (tried < least) {
        least = tried;
        best = top.scaled(-down);
      }
    }
    return best;
  }

  /**
   * Finds the burst with the least deviance. It uses a compass search, since the burst's first and
   * last epochs are integers.
   */
  private Burst likeliest(Burst top, ToDoubleFunction<Burst> deviance) {
    Burst best = bestSize(top, deviance);
    double least = deviance.applyAsDouble(best);
    for (int epochs = Math.max(2, (top.to - top.from) / 2); epochs > 0; ) {
      double before = least;
      for (int sign : new int[] {1, -1}) {
        for (int k = 0; k < 4; k++) {
          Burst other = best.neighbours(sign * epochs, sign * (epochs > 1 ? 1 : 0.5)).get(k);
          double tried =
              other.from >= 0 && other.from <= other.to && other.to < series.size()
                  ? deviance.applyAsDouble(other)
                  : least;
          best = tried < least ? other : best;
          least = tried < least ? tried : least;
        }
      }
      epochs = least < before - 1 ? epochs : epochs / 2;
    }
    return best;
  }

  /**
   * Returns minus twice the log-likelihood of the series, with three kinds of added variance.
   *
   * @param motion extra process noise, as the position variance that it adds in a median time step
   * @param scatter extra white noise of the observations
   * @param jumps extra variance of the position, but not of its derivatives, at each candidate jump
   */
  private double deviance(Burst motion, Burst scatter, Burst jumps) {
    KalmanFilter filter = new KalmanFilter(model.signal(), 1);
    double[] row = new double[1];
    double deviance = 0;
    for (int i = 0; i < series.size(); i++) {
      int last = Math.max(0, i - 1);
      filter.advance(series.times()[i] - series.times()[last], 1 + motion.at(i) / stepVariance);
      filter.covariance[0] += abrupt[i] ? jumps.at(i) : 0;
      row[0] = series.values()[i];
      filter.innovate(row);
      double noise = model.noiseVariance(series, i) + scatter.at(i);
      double variance = filter.variance() + noise;
      deviance += Math.log(variance) + row[0] * row[0] / variance;
      filter.update(row, noise);
    }
    return deviance;
  }
}
