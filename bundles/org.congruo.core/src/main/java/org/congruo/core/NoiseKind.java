package org.congruo.core;

/** Which correlations of a scanner's errors a test allows for. */
public enum NoiseKind implements Keyword {
  /** Those of the range and of both angles. */
  FULL,
  /** Those of the range; the angles are white. */
  RANGE,
  /** None, but the variances are multiplied by a factor tau. */
  VIF,
  /** None. This flags too much wherever the errors are correlated. */
  DIAGONAL
}
