package org.congruo.analysis.internal.parts;

import java.util.List;
import java.util.Map;
import org.congruo.analysis.NoiseSummary;
import org.congruo.core.Notice;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Conformity;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.patching.Sides;
import org.congruo.core.deformation.region.JoinedRegions;
import org.jspecify.annotations.Nullable;

/**
 * All that the driver knows of a comparison in parts.
 *
 * @param parts how many hold reported patches
 * @param conformity empty without a tolerance
 * @param overview an even sample of the rows, each enlarged to the square that it stands for
 * @param step one in so many rows along each side is in it
 * @param sides those of most patches
 * @param noise that of the part whose noise is the median
 * @param sigmas the least and the greatest noise that a part estimated; null if none did
 */
public record Findings(
    int parts,
    PatchTotals totals,
    long whiteSignificant,
    Map<Conformity, Long> conformity,
    JoinedRegions regions,
    List<PatchResult> overview,
    int step,
    Sides sides,
    @Nullable NoiseSummary noise,
    @Nullable Span sigmas,
    double inflation,
    @Nullable Alignment alignment,
    List<Notice> warnings) {}
