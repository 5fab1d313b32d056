package org.congruo.analysis;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.NoiseKind;
import org.jspecify.annotations.Nullable;

/**
 * The basis of the noise model of two epochs. Lists hold the reference epoch, then the later one.
 *
 * @param source "profile" or "estimated"
 * @param order "times", "file_order", "angles" or "space"
 * @param station "given", "georeferenced", "found" from the scan pattern, or "unknown"
 * @param sigma along the normal of a typical patch, in metres; like the next two, null unless
 *     estimated
 * @param tau for the range and the angles, where one pair serves all patches
 * @param varianceFactor the ratio of the residual variance to the modelled variance
 * @param betweenLines the variance factor of differences between scan lines
 * @param statements these values as display text
 */
public record NoiseSummary(
    NoiseKind model,
    String source,
    List<String> order,
    List<String> station,
    @Nullable Double sigma,
    @Nullable Double hurst,
    @Nullable Double correlatedShare,
    List<Double> tau,
    double varianceFactor,
    double betweenLines,
    boolean agrees,
    List<Fact> statements) {}
