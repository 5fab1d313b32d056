package org.congruo.core.deformation.comparison;

import org.congruo.core.deformation.TestRule;

/**
 * The choices of a comparison, with every default filled in. Lengths are metres.
 *
 * @param cell the edge of a patch's footprint
 * @param maxDistance the search distance to either side of a patch; infinite for no limit
 * @param registrationSigma the standard deviation of the epochs' alignment along any normal
 */
public record ComparisonPlan(
    double cell, double maxDistance, double registrationSigma, TestRule rule) {}
