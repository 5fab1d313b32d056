package org.congruo.core.deformation.comparison;

/** Variance inflation factors for each patch, estimated from the scatter between neighbours. */
final class Inflation {
  static final Inflation NONE = new Inflation(new double[0][], 1);
  private static final double[] ONES = {1, 1, 1};

  private final double[][] factors;
  private final double most;

  /**
   * Takes three variance factors per patch, for the offset and both slopes. A null entry means no
   * inflation.
   */
  Inflation(double[][] factors, double most) {
    this.most = most;
    this.factors = factors;
  }

  double[] of(int patch) {
    return patch < factors.length && factors[patch] != null ? factors[patch] : ONES;
  }

  /** Returns the largest offset variance factor of any surface. */
  double most() {
    return most;
  }
}
