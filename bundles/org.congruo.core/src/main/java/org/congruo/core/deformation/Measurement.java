package org.congruo.core.deformation;

/**
 * The numbers of one tested patch. Lengths are metres.
 *
 * @param distance later minus reference, along the patch's normal
 * @param sigma the standard deviation of the distance
 * @param lod level of detection: the smallest distance that is significant for this patch alone
 * @param statistic the test statistic T
 * @param pValue the chance of a T this large if nothing moved
 * @param qValue the p-value after the correction for multiple testing; significant up to alpha
 */
public record Measurement(
    double distance, double sigma, double lod, double statistic, double pValue, double qValue) {}
