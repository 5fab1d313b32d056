package org.congruo.analysis.internal.track;

import java.util.ArrayList;
import java.util.List;
import org.congruo.analysis.AxisModel;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.CollocationSettings;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.trajectory.Track;
import org.congruo.core.trajectory.collocation.ModelledAxes;
import org.congruo.core.trajectory.collocation.SeriesModel;
import org.congruo.core.trajectory.collocation.Signal;
import org.congruo.core.work.Numbers;

/** The checks, figures and warnings that all jobs on trajectories share. */
public final class TrackWording {
  public static final List<String> LEVEL_AXES = List.of("east", "north", "up");

  private static final int MIN_EPOCHS = 3;
  private static final int MIN_EPOCHS_TO_ESTIMATE = 10;

  private TrackWording() {}

  public static void require(CollocationSettings settings) {
    Require.positive(Setting.SIGNAL_SIGMA.mention(), settings.signalSigma());
    Require.positive(Setting.CORRELATION_TIME.mention(), settings.correlationTime());
    Require.positive(Setting.NOISE_SIGMA.mention(), settings.noiseSigma());
  }

  public static void requireEpochs(Track track, CollocationSettings settings) {
    int least = settings.fixesAllNumbers() ? MIN_EPOCHS : MIN_EPOCHS_TO_ESTIMATE;
    Require.that(
        track.fixes().size() >= least,
        Message.of(
            track.name()
                + " has "
                + track.fixes().size()
                + " usable epochs. "
                + MIN_EPOCHS_TO_ESTIMATE
                + " are needed, or "
                + MIN_EPOCHS
                + " with ",
            Setting.SIGNAL_SIGMA,
            ", ",
            Setting.CORRELATION_TIME,
            " and ",
            Setting.NOISE_SIGMA,
            "."));
  }

  /**
   * Returns the default for the longest time step that is not a gap: five sampling intervals, and
   * at least one second.
   */
  public static double usualMaxGap(Timeline timeline) {
    return Math.max(1, 5 * timeline.usualStep()) * (1 + 1e-6);
  }

  public static List<AxisModel> models(ModelledAxes axes, List<String> names) {
    List<AxisModel> models = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      SeriesModel model = axes.models().get(k);
      Signal signal = model.signal();
      models.add(
          new AxisModel(
              names.get(k),
              signal.kind(),
              signal.sigma(),
              signal.correlationTime(),
              model.noise() * Math.sqrt(Quantiles.median(axes.series().get(k).weights()))));
    }
    return models;
  }

  public static List<Notice> warnings(String name, ModelledAxes axes) {
    List<Notice> warnings = new ArrayList<>();
    if (axes.wrongFixes() > 0) {
      warnings.add(
          Notice.caution(
                  name
                      + ": "
                      + Numbers.count(axes.wrongFixes())
                      + " epochs jump away from the track, and were down-weighted as wrong fixes.")
              .withRemedy("If they are real motion, give {}.", Setting.KEEP_WRONG_FIXES));
    }
    if (!axes.converged()) {
      warnings.add(
          Notice.caution(
              name
                  + ": the estimate of the covariance did not converge, so the standard deviations are uncertain."));
    }
    return warnings;
  }
}
