package org.congruo.core.scans;

import java.util.Arrays;
import org.congruo.core.numeric.Columns;

/**
 * One observation equation, on a few blocks of unknowns. A block may occur twice.
 *
 * @param coefficients {@link #BLOCK} consecutive coefficients for each entry of {@code blocks}
 */
record Equation(int[] blocks, double[] coefficients, double observed, double sigma) {
  /**
   * Unknowns per block: three shifts, three rotations, and either a strip's cross-track curvature
   * (bow) or a mount's clock offset.
   */
  static final int BLOCK = 7;

  /** Returns the pseudo-observation that one unknown is zero. */
  static Equation zero(int block, int unknown, double sigma) {
    double[] coefficients = new double[BLOCK];
    coefficients[unknown] = 1;
    return new Equation(new int[] {block}, coefficients, 0, sigma);
  }

  /**
   * Returns this equation with a multiple of another's coefficients added. The observed value and
   * its sigma stay the same.
   */
  Equation plus(double factor, Equation other) {
    int[] all = Arrays.copyOf(blocks, blocks.length + other.blocks.length);
    System.arraycopy(other.blocks, 0, all, blocks.length, other.blocks.length);
    return new Equation(
        all,
        Columns.join(coefficients, Columns.times(factor, other.coefficients)),
        observed,
        sigma);
  }

  Equation observing(double value, double itsSigma) {
    return new Equation(blocks, coefficients, value, itsSigma);
  }

  double valueAt(double[] unknowns) {
    double sum = 0;
    for (int i = 0; i < coefficients.length; i++) {
      sum += coefficients[i] * unknowns[unknownOf(i)];
    }
    return sum;
  }

  double residualAt(double[] unknowns) {
    return valueAt(unknowns) - observed;
  }

  int unknownOf(int coefficient) {
    return BLOCK * blocks[coefficient / BLOCK] + coefficient % BLOCK;
  }
}
