package org.congruo.core.deformation;

/**
 * The test, significance level and multiple-testing correction applied to patches.
 *
 * @param alpha the significance level, between 0 and 1
 */
public record TestRule(TestKind test, double alpha, Correction correction) {
  /** The test that the command line makes unless told otherwise. */
  public static final TestRule DEFAULT = new TestRule(TestKind.PLANE, 0.05, Correction.FDR);
}
