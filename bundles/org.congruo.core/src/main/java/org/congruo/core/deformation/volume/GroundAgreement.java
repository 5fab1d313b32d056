package org.congruo.core.deformation.volume;

/**
 * How well two surveys agree where nothing seems to have changed. Lengths are metres.
 *
 * @param share the share of the ground in both surveys that was taken to be stable
 * @param offset the mean difference on that ground; about 0 after an alignment
 * @param noise the standard deviation that noise gives a typical difference
 * @param surveyError the standard deviation of the remaining error
 */
public record GroundAgreement(double share, double offset, double noise, double surveyError) {}
