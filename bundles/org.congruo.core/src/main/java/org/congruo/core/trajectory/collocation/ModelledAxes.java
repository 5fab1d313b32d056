package org.congruo.core.trajectory.collocation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.CollocationSettings;
import org.congruo.core.Progress;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * The coordinates of one track, each with its estimated model. An epoch that is an outlier (a wrong
 * fix) on one axis is down-weighted on all.
 */
public record ModelledAxes(List<Series> series, List<SeriesModel> models, boolean converged) {
  /** Minimum number of epochs for detecting wrong fixes. */
  private static final int MIN_EPOCHS_FOR_SCREENING = 20;

  /** A variance so large that adding it removes an epoch's weight, in square metres. */
  private static final double NO_WEIGHT = 1e4;

  /** Models an antenna whose motion is all in its trend, as on a tripod. */
  public static ModelledAxes estimate(
      List<Series> axes, CollocationSettings settings, Workers workers, Progress progress) {
    return estimate(axes, false, settings, workers, progress);
  }

  /** Models a platform that moves freely, and so may hit bumps. */
  public static ModelledAxes ofPlatform(
      List<Series> axes, CollocationSettings settings, Workers workers, Progress progress) {
    return estimate(axes, true, settings, workers, progress);
  }

  private static ModelledAxes estimate(
      List<Series> axes,
      boolean free,
      CollocationSettings settings,
      Workers workers,
      Progress progress) {
    String stage = "Estimating the covariance";
    boolean screens =
        settings.robust()
            && !settings.fixesAllNumbers()
            && axes.get(0).size() >= MIN_EPOCHS_FOR_SCREENING;
    List<Series> steady = axes.stream().map(axis -> axis.withValues(axis.detrended())).toList();
    Stages stages = new Stages(progress);
    Progress firstFit = stages.add(6);
    Progress findingBumps = stages.add(1);
    Progress secondFit = stages.add(3);
    List<CovarianceSearch.Fit> first =
        workers.map(
            steady,
            axis -> new CovarianceSearch(axis, settings).byLikelihood(screens),
            stage,
            firstFit);
    List<Series> residuals =
        screens && free
            ? workers.map(
                axes.size(),
                k -> Bumps.allowedIn(steady.get(k), first.get(k).model()),
                stage,
                findingBumps)
            : steady;
    double[] suspect = screens ? suspects(residuals, first) : new double[axes.get(0).size()];
    List<CovarianceSearch.Fit> fits =
        workers.map(
            axes.size(),
            k -> finish(steady.get(k).withExtra(suspect), first.get(k).model(), settings),
            stage,
            secondFit);
    double[] wrong = confirmed(residuals, fits, suspect);
    return new ModelledAxes(
        IntStream.range(0, axes.size())
            .mapToObj(k -> axes.get(k).withExtra(wrong).withDrive(residuals.get(k).drive()))
            .toList(),
        fits.stream().map(CovarianceSearch.Fit::model).toList(),
        fits.stream().allMatch(CovarianceSearch.Fit::converged));
  }

  /**
   * Returns a copy in which the outliers found by data snooping on any axis count as wrong fixes.
   */
  public ModelledAxes snooped(double alpha, Progress progress) {
    double[] extra = series.get(0).extra().clone();
    for (int k = 0; k < series.size(); k++) {
      Series axis = series.get(k);
      for (int epoch :
          new SeriesSnooping(axis.withValues(axis.detrended()), models.get(k))
              .outliers(alpha / series.size(), progress)) {
        extra[epoch] = NO_WEIGHT;
      }
    }
    return new ModelledAxes(
        series.stream().map(axis -> axis.withExtra(extra)).toList(), models, converged);
  }

  public boolean isWrong(int epoch) {
    return series.get(0).extra()[epoch] > 0;
  }

  public int wrongFixes() {
    return (int) IntStream.range(0, series.get(0).size()).filter(this::isWrong).count();
  }

  private static CovarianceSearch.Fit finish(
      Series residuals, SeriesModel start, CollocationSettings settings) {
    CovarianceSearch search = new CovarianceSearch(residuals, settings);
    if (!settings.empiricalFit()) {
      return search.refine(start);
    }
    Series good = residuals.withoutWrongFixes();
    return search.byCorrelogram(Correlogram.of(good.times(), good.values(), good.values()));
  }

  /**
   * Returns an extra variance per epoch, which down-weights suspected GNSS outliers. An epoch is
   * suspect if the forward and the backward Kalman filter both give it a large innovation of the
   * same sign. A sharp turn does not cause that pattern.
   */
  private static double[] suspects(List<Series> axes, List<CovarianceSearch.Fit> fits) {
    int size = axes.get(0).size();
    double[] extra = new double[size];
    for (int k = 0; k < axes.size(); k++) {
      double[] forwards = new double[size];
      double[] backwards = new double[size];
      fits.get(k).model().gatedDeviance(axes.get(k), true, forwards);
      fits.get(k).model().gatedDeviance(axes.get(k), false, backwards);
      // Add 100 times the squared innovation to a suspected outlier's variance, so that even a long
      // run of them has no influence.
      Arrays.setAll(extra, i -> extra[i] + 100 * Math.max(0, forwards[i] * backwards[i]));
    }
    return Arrays.stream(extra).filter(variance -> variance > 0).count() > size / 2
        ? new double[size]
        : extra;
  }

  /**
   * Returns the extra variances of the confirmed outliers. A suspected epoch that agrees with the
   * prediction from the other epochs gets its weight back.
   */
  private static double[] confirmed(
      List<Series> axes, List<CovarianceSearch.Fit> fits, double[] suspect) {
    int[] suspects = IntStream.range(0, suspect.length).filter(i -> suspect[i] > 0).toArray();
    double[] wrong = new double[suspect.length];
    for (int k = 0; k < axes.size() && suspects.length > 0; k++) {
      Series axis = axes.get(k);
      SeriesModel model = fits.get(k).model();
      Collocation others = new Collocation(axis.withExtra(suspect), model);
      for (int i : suspects) {
        Collocation.Estimate expected =
            others.at(
                axis.times()[i],
                Arrays.stream(axis.design()).mapToDouble(column -> column[i]).toArray(),
                false);
        if (Math.abs(axis.values()[i] - expected.value())
            > SeriesModel.GATE * Math.sqrt(expected.variance() + model.noiseVariance(axis, i))) {
          wrong[i] = suspect[i];
        }
      }
    }
    return wrong;
  }
}
