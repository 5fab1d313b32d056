package org.congruo.core.deformation.comparison;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.noise.ChangeCovariance;
import org.congruo.core.surface.PatchFit;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * Tests whether a patch's change is more than its noise. Thread-safe.
 *
 * <p>The statistic T = d' C^-1 d is equation 13 of Kermarrec and others (2022).
 */
public final class CongruencyTest {

  /**
   * Degrees of freedom above 100 are rounded down to {@code 100 * DOF_ROUNDING_RATIO^k}, for a
   * whole k. That changes the level of detection by under 0.3%.
   */
  private static final double DOF_ROUNDING_RATIO = 1.25;

  /**
   * More degrees of freedom than this are treated as infinite: the F and chi-square distributions
   * then agree to 0.1%.
   */
  private static final int MAX_FINITE_DOF = 5000;

  private final TestRule rule;

  /**
   * Caches the {@link Factors} for each combination of test dimension and degrees of freedom. The
   * factors need quantiles, which are slow to compute, and only a few combinations occur.
   */
  private final Map<Key, Factors> factors = new ConcurrentHashMap<>();

  /** The level of detection and the detectable movement, in standard deviations. */
  private record Factors(double lod, double detectable) {}

  private record Key(int dimensions, double dof) {}

  public CongruencyTest(TestRule rule) {
    this.rule = rule;
  }

  /**
   * Tests a patch's change. No multiple-testing correction is applied yet, so the q-value equals
   * the p-value.
   */
  Measurement measure(double[] change, ChangeCovariance covariance, DistanceMethod method) {
    double dof = rounded(covariance.degreesOfFreedom());
    double sigma = Math.sqrt(covariance.offsetVariance());
    double statistic = Math.pow(change[0] / sigma, 2);
    double shiftSigma = sigma;
    if (dimensions(method) > 1) {
      DMatrix3x3 weights = covariance.weights();
      DMatrix3 vector = new DMatrix3(change[0], change[1], change[2]);
      DMatrix3 weighted = new DMatrix3();
      CommonOps_DDF3.mult(weights, vector, weighted);
      statistic = CommonOps_DDF3.dot(vector, weighted);
      shiftSigma = 1 / Math.sqrt(weights.a11);
    }
    double pValue = new QuadraticFormTest(dimensions(method), dof).pValue(statistic);
    Factors scale = factorsAt(dimensions(method), dof);
    return new Measurement(
        change[0],
        sigma,
        scale.lod() * sigma,
        statistic,
        pValue,
        pValue,
        // To be reported as movement, a shift must be significant in two tests: the joint test of
        // offset and slopes, and the test of the offset alone. Take the larger detectable shift.
        Math.max(scale.detectable() * shiftSigma, factorsAt(1, dof).detectable() * sigma),
        dof,
        method);
  }

  /**
   * Rescales a measurement's level of detection and detectable displacement to this test's alpha.
   */
  Measurement from(CongruencyTest earlier, Measurement numbers) {
    Factors then = earlier.factorsAt(dimensions(numbers.method()), numbers.dof());
    Factors now = factorsAt(dimensions(numbers.method()), numbers.dof());
    double lod = numbers.lod() * (now.lod() / then.lod());
    return new Measurement(
        numbers.distance(),
        numbers.sigma(),
        lod,
        numbers.statistic(),
        numbers.pValue(),
        numbers.pValue(),
        Math.max(lod, numbers.detectable() * (now.detectable() / then.detectable())),
        numbers.dof(),
        numbers.method());
  }

  /** Returns the level of detection in standard deviations, at rounded degrees of freedom. */
  public double lodFactor(double dof) {
    return factorsAt(1, rounded(dof)).lod();
  }

  /** Rounds degrees of freedom down to one of a few values. */
  private static double rounded(double dof) {
    if (dof > MAX_FINITE_DOF) {
      return Double.POSITIVE_INFINITY;
    }
    return dof < 100
        ? Math.max(1, Math.floor(dof + 1e-9))
        : Math.floor(
            100
                * Math.pow(
                    DOF_ROUNDING_RATIO,
                    Math.floor(Math.log(dof / 100) / Math.log(DOF_ROUNDING_RATIO))));
  }

  private int dimensions(DistanceMethod method) {
    return rule.test() == TestKind.PLANE && method == DistanceMethod.SHARED_SHAPE
        ? PatchFit.PARAMETERS
        : 1;
  }

  private Factors factorsAt(int dimensions, double dof) {
    return factors.computeIfAbsent(
        new Key(dimensions, dof),
        key ->
            new Factors(
                Math.sqrt(new QuadraticFormTest(1, dof).criticalValue(rule.alpha())),
                Math.sqrt(
                    new QuadraticFormTest(dimensions, dof)
                        .noncentrality(rule.alpha(), Measurement.POWER))));
  }
}
