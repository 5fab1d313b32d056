package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.numeric.Ranking;

/**
 * Gives the verdicts of one epoch, whose patches are one family of tests.
 *
 * <p>The corrections are those of Benjamini and Hochberg (1995), and of Holm (1979).
 */
public final class MultipleTesting {
  private MultipleTesting() {}

  /** Returns the rows with their q-values and verdicts set from their p-values. */
  public static List<PatchResult> judge(List<PatchResult> rows, TestRule rule) {
    return judge(rows, rule, adjust(pValuesOf(rows).toArray(), rule.correction()));
  }

  /** The same for some rows of a larger family, unless that is empty. */
  public static List<PatchResult> judge(
      List<PatchResult> rows, TestRule rule, BinnedPValues family) {
    return judge(rows, rule, family.qValuesOf(pValuesOf(rows).toArray(), rule.correction()));
  }

  private static DoubleStream pValuesOf(List<PatchResult> rows) {
    return rows.stream()
        .flatMap(row -> Stream.ofNullable(row.measurement()))
        .mapToDouble(Measurement::pValue);
  }

  private static List<PatchResult> judge(List<PatchResult> rows, TestRule rule, double[] qValues) {
    List<PatchResult> judged = new ArrayList<>(rows.size());
    int next = 0;
    for (PatchResult row : rows) {
      Measurement raw = row.measurement();
      if (raw == null) {
        judged.add(row);
        continue;
      }
      Measurement adjusted = raw.withQValue(qValues[next++]);
      judged.add(
          new PatchResult(
              row.epoch(),
              row.patch(),
              row.referencePoints(),
              row.epochPoints(),
              verdict(adjusted, rule),
              adjusted,
              null));
    }
    return judged;
  }

  /** Returns a layer as it would be at another alpha and correction, which needs no new fit. */
  public static DeformationLayer rejudge(
      DeformationLayer layer, double alpha, Correction correction) {
    TestRule rule = new TestRule(layer.rule().test(), alpha, correction);
    if (rule.equals(layer.rule())) {
      return layer;
    }
    CongruencyTest then = new CongruencyTest(layer.rule());
    CongruencyTest now = new CongruencyTest(rule);
    List<PatchResult> rows = new ArrayList<>(layer.rows().size());
    for (int epoch = 1; epoch <= layer.laterEpochs(); epoch++) {
      rows.addAll(
          judge(
              layer.rowsOf(epoch).stream()
                  .map(
                      row ->
                          row.measurement() == null
                              ? row
                              : new PatchResult(
                                  row.epoch(),
                                  row.patch(),
                                  row.referencePoints(),
                                  row.epochPoints(),
                                  row.verdict(),
                                  now.from(then, row.measurement()),
                                  null))
                  .toList(),
              rule));
    }
    return new DeformationLayer(
        layer.epochNames(),
        layer.cell(),
        rule,
        rows,
        layer.holdsSurveyError(),
        layer.tolerance(),
        layer.axis());
  }

  /** Returns the adjusted p-values, in the order given. One that is NaN counts as 1. */
  public static double[] adjust(double[] raw, Correction correction) {
    double[] pValues = Arrays.stream(raw).map(p -> Double.isNaN(p) ? 1 : p).toArray();
    int[] ascending = Ranking.ascending(pValues);
    double[] byRank = adjust(PointCloud.pick(pValues, ascending), rank -> 1, correction);
    for (int rank = 0; rank < byRank.length; rank++) {
      pValues[ascending[rank]] = byRank[rank];
    }
    return pValues;
  }

  /** The same for ascending p-values, each of which stands for some number of tests. */
  static double[] adjust(double[] ascending, IntToLongFunction tests, Correction correction) {
    long all = IntStream.range(0, ascending.length).mapToLong(tests).sum();
    long left = all;
    double[] adjusted = ascending.clone();
    if (correction == Correction.FDR) {
      double least = 1;
      for (int i = ascending.length - 1; i >= 0; i--) {
        least = Math.min(least, ascending[i] * ((double) all / left));
        adjusted[i] = least;
        left -= tests.applyAsLong(i);
      }
    } else if (correction == Correction.FWER) {
      double greatest = 0;
      for (int i = 0; i < ascending.length; i++) {
        greatest = Math.max(greatest, Math.min(1, ascending[i] * (double) left));
        adjusted[i] = greatest;
        left -= tests.applyAsLong(i);
      }
    }
    return adjusted;
  }

  private static Verdict verdict(Measurement measurement, TestRule rule) {
    if (measurement.qValue() > rule.alpha()) {
      return Verdict.NOT_SIGNIFICANT;
    }
    if (rule.test() == TestKind.PLANE
        && measurement.method() == DistanceMethod.SHARED_SHAPE
        && Math.abs(measurement.distance()) < measurement.lod()) {
      return Verdict.TILT;
    }
    return measurement.distance() > 0 ? Verdict.POSITIVE : Verdict.NEGATIVE;
  }
}
