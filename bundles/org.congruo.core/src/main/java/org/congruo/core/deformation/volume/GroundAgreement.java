package org.congruo.core.deformation.volume;

/**
 * How well two surveys agree where nothing seems to have changed. Lengths are metres.
 *
 * @param share of the common ground that was taken for unchanged
 * @param offset the mean difference on that ground; about 0 after an alignment
 * @param noise the standard deviation that noise gives a typical difference
 * @param surveyError the standard deviation of the remaining error
 */
public record GroundAgreement(double share, double offset, double noise, double surveyError) {}
