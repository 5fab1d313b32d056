package org.congruo.core.deformation.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.PatchSeries;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.deformation.comparison.CongruencyTest;
import org.congruo.core.numeric.Columns;

/**
 * Fits a steady velocity to each patch's distances. They all contain the reference epoch's error,
 * which the generalised least-squares fit allows for: the covariance is a diagonal plus one outer
 * product.
 */
public final class Velocities {

  /** Each visit keeps some error of its own, so that the covariance can be inverted. */
  private static final double MOST_SHARED = 0.999;

  private Velocities() {}

  /**
   * One later epoch.
   *
   * @param time since the reference
   * @param referenceShares for each row, the share of its variance that comes from the reference
   */
  public record Visit(double time, List<PatchResult> rows, double[] referenceShares) {}

  /** Returns a series for each patch. All visits have the same patches. */
  public static List<PatchSeries> of(List<Visit> visits, TestRule rule) {
    return of(visits, rule, BinnedPValues.NONE);
  }

  /** The same for some patches of a larger family of tests, unless that is empty. */
  public static List<PatchSeries> of(List<Visit> visits, TestRule rule, BinnedPValues family) {
    List<PatchResult> first = visits.get(0).rows();
    List<Optional<PatchSeries.Trend>> trends = trends(visits, rule);
    double[] pValues = pValuesOf(trends);
    // Binned in any case, so that no verdict depends on how the result is cut into parts.
    double[] qValues =
        (family.tests() > 0 ? family : BinnedPValues.of(pValues))
            .qValuesOf(pValues, rule.correction());
    List<PatchSeries> series = new ArrayList<>();
    int next = 0;
    for (Optional<PatchSeries.Trend> trend : trends) {
      int patch = series.size();
      List<PatchResult> rows = visits.stream().map(visit -> visit.rows().get(patch)).toList();
      series.add(
          new PatchSeries(
              first.get(patch).patch(),
              (int) rows.stream().filter(row -> row.measurement() != null).count(),
              trend.isPresent() ? judged(trend.get(), qValues[next++], rule) : null,
              rows.stream()
                  .filter(row -> row.verdict().isSignificant())
                  .mapToInt(PatchResult::epoch)
                  .findFirst()
                  .orElse(0)));
    }
    return series;
  }

  /** Returns the p-values of the velocities that can be fitted. */
  public static double[] pValues(List<Visit> visits, TestRule rule) {
    return pValuesOf(trends(visits, rule));
  }

  private static List<Optional<PatchSeries.Trend>> trends(List<Visit> visits, TestRule rule) {
    CongruencyTest test = new CongruencyTest(rule);
    return IntStream.range(0, visits.get(0).rows().size())
        .mapToObj(patch -> fit(visits, patch, test))
        .toList();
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

  private static Optional<PatchSeries.Trend> fit(
      List<Visit> visits, int patch, CongruencyTest test) {
    // Each column is divided by the later epoch's own standard deviation.
    double[] times = new double[visits.size()];
    double[] distances = new double[visits.size()];
    double[] shared = new double[visits.size()];
    double dof = Double.POSITIVE_INFINITY;
    int count = 0;
    for (Visit visit : visits) {
      Measurement measured = visit.rows().get(patch).measurement();
      if (measured != null) {
        double share = Math.min(MOST_SHARED, visit.referenceShares()[patch]);
        double own = measured.sigma() * Math.sqrt(1 - share);
        times[count] = visit.time() / own;
        distances[count] = measured.distance() / own;
        shared[count++] = Math.sqrt(share / (1 - share));
        dof = Math.min(dof, measured.dof());
      }
    }
    if (count == 0) {
      return Optional.empty();
    }
    double weight = product(times, times, shared);
    double velocity = product(times, distances, shared) / weight;
    double sigma = 1 / Math.sqrt(weight);
    double pValue = new QuadraticFormTest(1, dof).pValue(velocity * velocity * weight);
    Columns.add(distances, -velocity, times);
    double steadiness =
        count < 2
            ? Double.NaN
            : new QuadraticFormTest(count - 1, dof).pValue(product(distances, distances, shared));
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
