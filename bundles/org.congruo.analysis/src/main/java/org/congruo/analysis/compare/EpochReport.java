package org.congruo.analysis.compare;

import java.util.List;
import java.util.Map;
import org.congruo.analysis.NoiseSummary;
import org.congruo.analysis.internal.pipeline.Intake;
import org.congruo.analysis.internal.pipeline.Overview;
import org.congruo.analysis.internal.pipeline.Sighted;
import org.congruo.core.Notice;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.classify.Clutter;
import org.congruo.core.deformation.Conformity;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.patching.Sides;
import org.congruo.core.deformation.region.ChangedVolumes;
import org.congruo.core.deformation.tube.Ring;
import org.jspecify.annotations.Nullable;

/**
 * All that one later epoch adds to a result. It names no folder and no place in the list of epochs,
 * so that it stays true when a project is moved or grows.
 *
 * @param overview all rows, unless the result is written in parts
 * @param conformity of all rows, where the overview is only a sample
 * @param fitsOnlyAPair whether the epoch may have corrected the reference, whose patches then are
 *     not those of other epochs
 * @param leftOut of the reference and of this epoch
 * @param axis no corners unless the scene is a tube
 * @param corridor no corners unless the scene lies along a road, a railway or a dyke
 * @param referenceFiles what was read from each file of the reference epoch
 */
record EpochReport(
    double cell,
    double maxDistance,
    @Nullable SpatialReference crs,
    Overview overview,
    PatchTotals totals,
    Map<Conformity, Long> conformity,
    long whiteSignificant,
    ChangedVolumes volumes,
    Sighted sighted,
    List<Clutter.LeftOut> leftOut,
    Sides sides,
    @Nullable NoiseSummary noise,
    double inflation,
    @Nullable AlignmentSummary alignment,
    List<Intake.Content> referenceFiles,
    List<Intake.Content> files,
    List<Notice> warnings,
    List<Vector3> axis,
    List<Vector3> corridor,
    List<Ring> rings,
    boolean fitsOnlyAPair) {

  List<PatchResult> rows() {
    return overview.rows();
  }
}
