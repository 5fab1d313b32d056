package org.congruo.analysis;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.NoiseKind;
import org.jspecify.annotations.Nullable;

/**
 * How the scanner noise of two epochs was modelled. Lists hold the reference epoch, then the later
 * one.
 *
 * @param source where the noise model came from: "profile" (a sensor profile) or "estimated"
 * @param order how the scanning order of the points was recovered: "times", "file_order", "angles"
 *     or "space"
 * @param station where the scanner's position came from: "given", "georeferenced", "found" (from
 *     the scan pattern) or "unknown"
 * @param sigma the noise along the normal of a typical patch, in metres. This value, {@code hurst}
 *     and {@code correlatedShare} are null unless the noise was estimated.
 * @param tau the variance inflation factors of the range and the angles, if they are the same for
 *     all patches
 * @param varianceFactor the ratio of the residual variance to the modelled variance
 * @param betweenLines the same ratio, computed from the differences between scan lines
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
