package org.congruo.core.deformation;

/**
 * The test results of one patch. Lengths are metres.
 *
 * @param distance the later surface's position minus the reference surface's, along the patch's
 *     normal
 * @param sigma the standard deviation of the distance
 * @param lod the level of detection: the smallest distance that is significant without
 *     multiple-testing correction
 * @param statistic the test statistic T
 * @param pValue the probability of a T at least this large if nothing moved
 * @param qValue the p-value after multiple-testing correction; the patch is significant if this is
 *     at most alpha
 * @param detectable the minimal detectable displacement at power {@link #POWER}, without
 *     multiple-testing correction; NaN if unknown
 * @param dof the degrees of freedom of sigma; infinite if the variance is effectively known
 * @param method how the distance was measured
 */
public record Measurement(
    double distance,
    double sigma,
    double lod,
    double statistic,
    double pValue,
    double qValue,
    double detectable,
    double dof,
    DistanceMethod method) {

  /** Test power for the minimal detectable displacement: Baarda's usual 80%. */
  public static final double POWER = 0.8;

  /** Creates a measurement with the method {@link DistanceMethod#SHARED_SHAPE}. */
  public Measurement(
      double distance,
      double sigma,
      double lod,
      double statistic,
      double pValue,
      double qValue,
      double detectable,
      double dof) {
    this(
        distance,
        sigma,
        lod,
        statistic,
        pValue,
        qValue,
        detectable,
        dof,
        DistanceMethod.SHARED_SHAPE);
  }

  /** Creates a measurement with known variance and unknown minimal detectable displacement. */
  public Measurement(
      double distance, double sigma, double lod, double statistic, double pValue, double qValue) {
    this(distance, sigma, lod, statistic, pValue, qValue, Double.NaN, Double.POSITIVE_INFINITY);
  }

  /** Returns a copy with the p-value as the correction for multiple testing adjusts it. */
  public Measurement withQValue(double adjusted) {
    return new Measurement(
        distance, sigma, lod, statistic, pValue, adjusted, detectable, dof, method);
  }
}
