package org.congruo.analysis;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.NoiseKind;
import org.jspecify.annotations.Nullable;

/**
 * How the scanner noise of two epochs was modelled. Lists hold the reference epoch, then the later
 * one.
 *
 * @param source "profile" or "estimated"
 * @param order how the scanning order of the points was recovered: "times", "file_order", "angles"
 *     or "space"
 * @param station "given", "georeferenced", "found" from the scan pattern, or "unknown"
 * @param sigma the noise along the normal of a typical patch, in metres; null unless estimated, as
 *     are {@code hurst} and {@code correlatedShare}
 * @param tau the variance inflation factors of the range and the angles, if they are the same for
 *     all patches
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
