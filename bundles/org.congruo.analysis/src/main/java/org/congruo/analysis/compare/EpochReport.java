package org.congruo.analysis.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.congruo.analysis.NoiseSummary;
import org.congruo.analysis.internal.pipeline.Intake;
import org.congruo.analysis.internal.pipeline.OcclusionResult;
import org.congruo.analysis.internal.pipeline.Overview;
import org.congruo.analysis.internal.series.ScanFindings;
import org.congruo.core.Notice;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.classify.Clutter;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.Conformity;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.patching.Sides;
import org.congruo.core.deformation.region.ChangedVolumes;
import org.congruo.core.deformation.tube.Ring;
import org.jspecify.annotations.Nullable;

/**
 * The result of comparing one later epoch with the reference. It holds no folder or epoch index, so
 * it can be cached while a project moves or grows.
 *
 * @param overview the patch results: all of them, or a sample if the result is split into parts
 * @param conformity the tolerance counts over all patches, including those outside the sample
 * @param fitsOnlyAPair whether the scan adjustment may have corrected the reference against this
 *     epoch, so that its patches differ from those of other epochs
 * @param leftOut the vegetation and noise removed from the reference and from this epoch
 * @param axis empty unless the scene is a tunnel or a shaft
 * @param corridor empty unless the scene lies along a road, a railway or a dyke
 * @param referenceFiles what was read from each file of the reference epoch
 * @param refusal why the epoch could not be compared, in which case all patches are untestable;
 *     else null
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
    OcclusionResult sighted,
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
    boolean fitsOnlyAPair,
    @Nullable String refusal) {

  /**
   * An epoch is sparse if its mean point count per patch, relative to the reference's, is below
   * this ratio.
   */
  private static final double MIN_DENSITY_RATIO = 0.5;

  List<PatchResult> rows() {
    return overview.rows();
  }

  ScanFindings findings() {
    return ScanFindings.of(
        rows(), overview.referenceShares(), totals.answered(), volumes, sighted.objects());
  }

  /** Returns whether point density is low, as in fog. Partial coverage alone is not sparse. */
  boolean isSparse() {
    return rows().stream()
            .filter(row -> row.measurement() != null)
            .mapToDouble(row -> (double) row.epochPoints() / row.referencePoints())
            .average()
            .orElse(0)
        < MIN_DENSITY_RATIO;
  }

  /**
   * Returns a report in which every patch of this report is marked untestable. It stands in for an
   * epoch that could not be compared. {@code own} describes the files of that epoch.
   */
  EpochReport refusing(List<Intake.Content> own, String reason) {
    List<PatchResult> none = rows().stream().map(row -> untestable(row.patch())).toList();
    Estimate zero = new Estimate(0, 0);
    return new EpochReport(
        cell,
        maxDistance,
        crs,
        new Overview(none, List.of(), new double[none.size()]),
        PatchTotals.of(none),
        Map.of(),
        0,
        new ChangedVolumes(List.of(), new VolumeTotals(zero, zero, zero)),
        OcclusionResult.NOTHING,
        List.of(leftOut.get(0), Clutter.LeftOut.NOTHING),
        sides,
        null,
        1,
        null,
        referenceFiles,
        own,
        List.of(),
        axis,
        corridor,
        List.of(),
        false,
        reason);
  }

  /**
   * Transfers the results to the given patches, matched by centre and normal. A stored time series
   * needs this if an earlier release laid out its patches differently.
   */
  EpochReport on(List<Patch> patches) {
    if (patches.equals(rows().stream().map(PatchResult::patch).toList())) {
      return this;
    }
    PlaceIndex index = new PlaceIndex(rows().stream().map(row -> row.patch().centre()).toList());
    List<PatchResult> moved = new ArrayList<>();
    double[] shares = new double[patches.size()];
    for (Patch patch : patches) {
      int nearest =
          Arrays.stream(index.nearest(patch.centre(), 4))
              .filter(
                  i ->
                      rows().get(i).patch().centre().minus(patch.centre()).length() < cell / 2
                          && rows().get(i).patch().normal().dot(patch.normal()) > 0.9)
              .findFirst()
              .orElse(-1);
      PatchResult row = nearest < 0 ? untestable(patch) : rows().get(nearest);
      shares[moved.size()] = nearest < 0 ? 0 : overview.referenceShares()[nearest];
      moved.add(
          new PatchResult(
              1,
              patch,
              row.referencePoints(),
              row.epochPoints(),
              row.verdict(),
              row.measurement(),
              row.reason()));
    }
    return new EpochReport(
        cell,
        maxDistance,
        crs,
        new Overview(moved, List.of(), shares),
        PatchTotals.of(moved),
        conformity,
        whiteSignificant,
        volumes,
        sighted,
        leftOut,
        sides,
        noise,
        inflation,
        alignment,
        referenceFiles,
        files,
        warnings,
        axis,
        corridor,
        rings,
        fitsOnlyAPair,
        refusal);
  }

  private static PatchResult untestable(Patch patch) {
    return new PatchResult(1, patch, 0, 0, Verdict.UNTESTABLE, null, Reason.NO_PARTNER);
  }
}
