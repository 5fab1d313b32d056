package org.congruo.core.deformation.comparison;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.adjustment.SurfaceDifference;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.noise.ChangeCovariance;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** Tests whether a patch's change is more than its noise. Thread-safe. */
final class CongruencyTest {
  private final TestRule rule;

  /** Quantiles are slow to find, and most patches share a few degrees of freedom. */
  private final Map<Double, Double> detectionFactors = new ConcurrentHashMap<>();

  CongruencyTest(TestRule rule) {
    this.rule = rule;
  }

  /** Returns the patch's numbers, with the q-value still equal to the p-value. */
  Measurement measure(double[] change, ChangeCovariance covariance) {
    double dof = rounded(covariance.degreesOfFreedom());
    double sigma = Math.sqrt(covariance.offsetVariance());
    boolean plane = rule.test() == TestKind.PLANE;
    double statistic =
        plane ? quadraticForm(change, covariance.matrix()) : Math.pow(change[0] / sigma, 2);
    double pValue =
        new QuadraticFormTest(plane ? SurfaceDifference.PARAMETERS : 1, dof).pValue(statistic);
    double factor =
        detectionFactors.computeIfAbsent(
            dof, key -> Math.sqrt(new QuadraticFormTest(1, key).criticalValue(rule.alpha())));
    return new Measurement(change[0], sigma, factor * sigma, statistic, pValue, pValue);
  }

  private static double rounded(double dof) {
    if (dof > 5000) {
      return Double.POSITIVE_INFINITY;
    }
    double step = dof < 100 ? 1 : 25;
    return Math.max(1, step * Math.floor(dof / step));
  }

  private static double quadraticForm(double[] change, DMatrix3x3 covariance) {
    DMatrix3x3 weights = new DMatrix3x3();
    CommonOps_DDF3.invert(covariance, weights);
    DMatrix3 vector = new DMatrix3(change[0], change[1], change[2]);
    DMatrix3 weighted = new DMatrix3();
    CommonOps_DDF3.mult(weights, vector, weighted);
    return CommonOps_DDF3.dot(vector, weighted);
  }
}
