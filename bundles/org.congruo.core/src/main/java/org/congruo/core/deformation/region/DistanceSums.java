package org.congruo.core.deformation.region;

/** The uncertainty of sums of distances, with the correlation between patches. */
public interface DistanceSums {
  /** Returns the variance of a weighted sum of tested rows' distances. */
  double variance(int[] rows, double[] weights);
}
