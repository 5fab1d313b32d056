package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.significance.QValues;

/**
 * Applies the multiple-testing correction and assigns verdicts. One epoch's patches form one family
 * of tests.
 */
public final class MultipleTesting {
  private MultipleTesting() {}

  /** Returns the rows with their q-values and verdicts set from their p-values. */
  public static List<PatchResult> judge(List<PatchResult> rows, TestRule rule) {
    return judge(rows, rule, QValues.of(pValuesOf(rows).toArray(), rule.correction()));
  }

  /**
   * Sets the q-values and verdicts of rows that are part of a larger family of tests. If {@code
   * family} is empty, the rows are the whole family.
   */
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

  /** Returns a layer retested at another alpha and correction, without refitting. */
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
        layer.axis(),
        layer.corridor());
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
