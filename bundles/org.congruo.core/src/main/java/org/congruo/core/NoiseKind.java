package org.congruo.core;

/** Which correlations of a scanner's errors a test allows for. */
public enum NoiseKind implements Keyword {
  /** Correlations of the range and of both angles. */
  FULL,
  /** Correlations of the range only; the angle errors are white. */
  RANGE,
  /** No correlations, but the variances are multiplied by an inflation factor tau. */
  VIF,
  /** No correlations. This gives too many false alarms where the errors are correlated. */
  DIAGONAL
}
