package org.congruo.core.deformation.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.PatchSeries;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.deformation.comparison.CongruencyTest;
import org.congruo.core.numeric.Columns;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Fits a constant velocity to each patch's distances by generalised least squares. All distances
 * share the reference epoch's error, so the covariance is a diagonal plus one outer product. A
 * patch with steps gets the velocity since the last step; a patch with changing speed gets none.
 */
public final class Velocities {

  /**
   * A constant velocity is rejected if the p-value of its misfit is below this and the misfit also
   * exceeds {@link #MAX_MISSED}.
   */
  private static final double MIN_STEADINESS_P = 0.001;

  /** Tolerated RMS misfit, as a share of the total movement. */
  private static final double MAX_MISSED = 0.05;

  /**
   * Prior sigma of the surface's position after a sudden jump, as a multiple of one distance's
   * sigma. It is so large that the position is estimated freely.
   */
  private static final double FREE_LEVEL_SIGMAS = 1e4;

  private Velocities() {}

  /**
   * One later epoch.
   *
   * @param time since the reference
   * @param referenceShares for each row, the share of its variance that comes from the reference
   */
  public record Visit(double time, List<PatchResult> rows, double[] referenceShares) {}

  /** Returns a series for each patch. All epochs must have the same patches. */
  public static List<PatchSeries> of(List<Visit> visits, TestRule rule) {
    return of(visits, rule, BinnedPValues.NONE, visits.get(0).rows().size());
  }

  /**
   * Returns a series for each patch in one part of a scene.
   *
   * @param family the p-values of the whole scene, for the multiple-testing correction; if empty,
   *     only this part's p-values are used
   * @param inScene the number of patches in the whole scene
   */
  public static List<PatchSeries> of(
      List<Visit> visits, TestRule rule, BinnedPValues family, long inScene) {
    return of(
        searchOf(visits, rule, inScene),
        visits.get(0).rows().stream().map(PatchResult::patch).toList(),
        dofOf(visits),
        rule,
        family,
        Workers.ONE);
  }

  /**
   * Returns a series for each patch. {@code dof} holds, per patch, the smallest degrees of freedom
   * of its sigmas over all epochs.
   */
  public static List<PatchSeries> of(
      EventSearch search,
      List<Patch> patches,
      double[] dof,
      TestRule rule,
      BinnedPValues family,
      Workers workers) {
    List<Optional<PatchSeries.Trend>> trends = trends(search, dof, rule, workers);
    double[] pValues = pValuesOf(trends);
    // Always bin the p-values, so that verdicts do not depend on how the scene is partitioned.
    double[] qValues =
        (family.tests() > 0 ? family : BinnedPValues.of(pValues))
            .qValuesOf(pValues, rule.correction());
    int[] tested = new int[patches.size()];
    search
        .history()
        .later()
        .forEach(all -> Arrays.setAll(tested, patch -> tested[patch] + (all.has(patch) ? 1 : 0)));
    List<PatchSeries> series = new ArrayList<>();
    int next = 0;
    for (Optional<PatchSeries.Trend> trend : trends) {
      int patch = series.size();
      Course course = search.courses().get(patch);
      series.add(
          new PatchSeries(
              patches.get(patch),
              tested[patch],
              trend.isPresent() ? judged(trend.get(), qValues[next++], rule) : null,
              course == null ? 0 : firstChangeOf(course)));
    }
    return series;
  }

  /** Returns the p-values of the velocities that can be fitted. */
  public static double[] pValues(List<Visit> visits, TestRule rule, long inScene) {
    return pValuesOf(trends(searchOf(visits, rule, inScene), dofOf(visits), rule, Workers.ONE));
  }

  private static double[] dofOf(List<Visit> visits) {
    return IntStream.range(0, visits.get(0).rows().size())
        .mapToDouble(
            patch ->
                visits.stream()
                    .flatMap(visit -> Stream.ofNullable(visit.rows().get(patch).measurement()))
                    .mapToDouble(numbers -> (float) numbers.dof())
                    .min()
                    .orElse(Double.POSITIVE_INFINITY))
        .toArray();
  }

  private static EventSearch searchOf(List<Visit> visits, TestRule rule, long inScene) {
    return EventSearch.of(
        new History(
            DoubleStream.concat(DoubleStream.of(0), visits.stream().mapToDouble(Visit::time))
                .toArray(),
            visits.stream()
                .map(visit -> Distances.of(visit.rows(), visit.referenceShares()))
                .toList()),
        rule.alpha(),
        inScene,
        Workers.ONE,
        Progress.NONE);
  }

  private static int firstChangeOf(Course course) {
    Curve curve = course.curve();
    Readings readings = course.readings();
    int step = Math.min(course.stretches().get(0).to(), readings.size() - 1);
    return readings
        .epochs()[
        IntStream.range(1, step)
            .filter(
                i ->
                    Math.abs(curve.changeAt(i))
                        > SeriesScene.JOIN_SIGMAS
                            * Math.hypot(curve.levelSigmas()[0], curve.levelSigmas()[i]))
            .findFirst()
            .orElse(step)];
  }

  private static List<Optional<PatchSeries.Trend>> trends(
      EventSearch search, double[] dof, TestRule rule, Workers workers) {
    CongruencyTest test = new CongruencyTest(rule);
    return search
        .history()
        .map(
            patch -> fit(search.history(), patch, search.courses().get(patch), dof[patch], test),
            workers,
            Progress.NONE);
  }

  private static double[] pValuesOf(List<Optional<PatchSeries.Trend>> trends) {
    return trends.stream()
        .flatMap(Optional::stream)
        .mapToDouble(PatchSeries.Trend::pValue)
        .toArray();
  }

  private static PatchSeries.Trend judged(PatchSeries.Trend raw, double qValue, TestRule rule) {
    Verdict side = raw.velocity().value() > 0 ? Verdict.POSITIVE : Verdict.NEGATIVE;
    return new PatchSeries.Trend(
        raw.velocity(),
        raw.margin(),
        raw.pValue(),
        qValue,
        qValue <= rule.alpha() ? side : Verdict.NOT_SIGNIFICANT,
        raw.steadiness());
  }

  /**
   * Fits one patch's velocity since its last step. {@code course}, its segmented series, is null
   * for a patch that did not move.
   */
  private static Optional<PatchSeries.Trend> fit(
      History history, int patch, @Nullable Course course, double dof, CongruencyTest test) {
    int step =
        course == null
            ? 0
            : course.readings()
                .epochs()[course.stretches().get(course.stretches().size() - 1).from()];
    Distances first = history.later().get(Math.max(0, step - 1));
    // Whiten the three arrays: divide each entry by the sigma that the later epoch alone
    // contributes to that distance.
    double[] times = new double[history.later().size()];
    double[] distances = new double[times.length];
    double[] shared = new double[times.length];
    int count = 0;
    for (int epoch = Math.max(1, step); epoch <= times.length; epoch++) {
      Distances all = history.later().get(epoch - 1);
      if (all.has(patch)) {
        double own = all.ownSigma(patch);
        times[count] = (history.times()[epoch] - history.times()[step]) / own;
        distances[count] = (all.values()[patch] - (step == 0 ? 0.0 : first.values()[patch])) / own;
        shared[count++] =
            (step == 0 ? all.referenceSigma(patch) : FREE_LEVEL_SIGMAS * first.ownSigma(patch))
                / own;
      }
    }
    int redundancy = count - (step == 0 ? 1 : 2);
    if (redundancy < (step == 0 ? 0 : 1)) {
      return Optional.empty();
    }
    double weight = product(times, times, shared);
    double velocity = product(times, distances, shared) / weight;
    double sigma = 1 / Math.sqrt(weight);
    double pValue = new QuadraticFormTest(1, dof).pValue(velocity * velocity * weight);
    Columns.add(distances, -velocity, times);
    double misfit = product(distances, distances, shared);
    double steadiness =
        redundancy < 1 ? Double.NaN : new QuadraticFormTest(redundancy, dof).pValue(misfit);
    // Reject a constant velocity if its misfit is significant and also large relative to the total
    // movement. Values along a linear trend have the variance (total movement)^2 / 12.
    if (course != null
        && steadiness < MIN_STEADINESS_P
        && misfit - redundancy > MAX_MISSED * MAX_MISSED * 12 * velocity * velocity * weight) {
      return Optional.empty();
    }
    return Optional.of(
        new PatchSeries.Trend(
            new Estimate(velocity, sigma),
            test.lodFactor(dof) * sigma,
            pValue,
            pValue,
            Verdict.NOT_SIGNIFICANT,
            steadiness));
  }

  /** Returns a' (I + s s')^-1 b, by the formula of Sherman and Morrison. */
  private static double product(double[] a, double[] b, double[] s) {
    return Columns.dot(a, b) - Columns.dot(a, s) * Columns.dot(b, s) / (1 + Columns.dot(s, s));
  }
}
