package org.congruo.analysis.internal.pipeline;

import java.util.List;
import java.util.Map;
import org.congruo.analysis.NoiseSummary;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Conformity;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.patching.Sides;
import org.congruo.core.deformation.region.ChangedVolumes;
import org.congruo.core.deformation.tube.Ring;
import org.jspecify.annotations.Nullable;

/**
 * The pipeline's results for one later epoch, aggregated over all blocks.
 *
 * @param conformity the patch counts in and out of tolerance; empty without a tolerance
 * @param sides the sign convention of the majority of patches
 * @param noise the noise summary of the block with the median noise
 * @param axis empty unless the scene is a tunnel or a shaft
 */
public record Findings(
    PatchTotals totals,
    long whiteSignificant,
    Map<Conformity, Long> conformity,
    ChangedVolumes volumes,
    OcclusionResult sighted,
    Overview overview,
    Sides sides,
    @Nullable NoiseSummary noise,
    double inflation,
    @Nullable Alignment alignment,
    List<Vector3> axis,
    List<Ring> rings,
    List<Notice> warnings) {}
